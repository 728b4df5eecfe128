import { brightnessLevel, duration } from '../../reports/units.ts';
import { brightnessUnit, statedLevel } from '../../spec/brightness-bands.ts';
import { formatToken } from '../../spec/bus/format.ts';
import { type ChipSpec, keysOf } from '../../spec/chip-spec.ts';
import { factsOf, layoutsOf } from '../../spec/facts.ts';
import { breaking, harmless, type SpecDifference, someOf } from './difference.ts';

export function* displayDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const [next, old] = [replacement['x-display'], original['x-display']];
  const [ram, oldRam] = [replacement['x-ram'], original['x-ram']];
  if (ram.bytes !== oldRam.bytes) {
    // Cells that the driver never clears show whatever they held at power-on.
    const risk = ram.bytes > oldRam.bytes ? ': the driver must clear the rest' : '';
    yield breaking('RAM', `${ram.bytes} bytes, not ${oldRam.bytes}${risk}`);
  }
  if (ram.bytesPerGrid !== oldRam.bytesPerGrid) {
    yield breaking('RAM', `a grid takes ${ram.bytesPerGrid} of them, not ${oldRam.bytesPerGrid}`);
  }
  if (next.common !== old.common)
    yield breaking('display', `GRID pins drive the ${next.common}, not the ${old.common}`);
  if (next.grids !== old.grids) {
    yield { breaks: next.grids < old.grids, topic: 'display', text: `${next.grids} grids at most, not ${old.grids}` };
  }
  const only = (pins: readonly (string | null)[], others: readonly (string | null)[]): string[] =>
    pins.flatMap((pin, bit) => (pin !== null && !others[bit] ? [pin] : []));
  const [lost, gained] = [only(old.segments, next.segments), only(next.segments, old.segments)];
  if (lost.length > 0) yield breaking('display', `no pin for the bits of ${someOf(lost)}`);
  if (gained.length > 0) yield harmless('display', `also drives ${someOf(gained)}`);
  yield* modeDifferences(replacement, original);
  yield* brightnessDifferences(replacement, original);
}

function* modeDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const { layoutBy } = replacement['x-display'];
  if (layoutBy === undefined) return;
  const start = replacement.definitions.state.properties[layoutBy]?.default;
  const layouts = layoutsOf(replacement);
  const atStart = layouts.find(({ value }) => start !== undefined && value === Number(start));
  if (layoutBy !== original['x-display'].layoutBy) {
    if (!atStart) yield breaking('display', `${layoutBy} must be set before anything is shown`);
    else yield harmless('display', `shows ${atStart.segments.length} x ${atStart.grids} until ${layoutBy} is set`);
    return;
  }
  for (const old of layoutsOf(original)) {
    const next = layouts.find(({ value }) => value === old.value);
    if (!next || (next.grids === old.grids && next.segments.length === old.segments.length)) continue;
    const text = `${layoutBy} ${old.value} shows ${next.segments.length} x ${next.grids}, not ${old.segments.length} x ${old.grids}`;
    yield { breaks: next.grids < old.grids || next.segments.length < old.segments.length, topic: 'display', text };
  }
}

function* brightnessDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const [next, old] = [replacement['x-brightness'], original['x-brightness']];
  if (next.measure !== old.measure) {
    yield breaking('brightness', `set by ${next.measure}, not ${old.measure}`);
    return;
  }
  if (`${next.order}` !== `${old.order}`) {
    yield breaking('brightness', `dimmest first, the codes are ${next.order.join(' ')}, not ${old.order.join(' ')}`);
    return;
  }
  const level = (spec: ChipSpec, code: number): string => {
    const value = statedLevel(spec, code);
    return value === undefined ? 'not stated' : brightnessLevel(value, brightnessUnit(spec));
  };
  const changes = next.order
    .filter((code) => statedLevel(replacement, code) !== statedLevel(original, code))
    .map((code) => `code ${code} is ${level(replacement, code)} (was ${level(original, code)})`);
  if (changes.length > 0) yield harmless('brightness', someOf(changes, 2));
}

export function* keyDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const [next, old] = [replacement['x-keys'], original['x-keys']];
  if (!next || !old) {
    if (old) yield breaking('keys', `none, where there were ${factsOf(original).keys}`);
    if (next) yield harmless('keys', `${factsOf(replacement).keys}, where there were none`);
    return;
  }
  const [keys, oldKeys] = [replacement, original].map(
    (spec) => new Map(keysOf(spec).map((key) => [key.name, key.value])),
  ) as [Map<string, number>, Map<string, number>];
  const place = (value: number): string =>
    next.format === 'code' ? formatToken(value) : `byte ${(value >> 3) + 1} bit ${value & 7}`;
  const lost = [...oldKeys.keys()].filter((name) => !keys.has(name));
  const gained = [...keys.keys()].filter((name) => !oldKeys.has(name));
  const moved = [...keys]
    .filter(([name, value]) => (oldKeys.get(name) ?? value) !== value)
    .map(([name, value]) => `${name} is ${place(value)} (was ${place(oldKeys.get(name) as number)})`);
  if (next.format !== old.format) yield breaking('keys', `read as a ${next.format}, not a ${old.format}`);
  else if (moved.length > 0) yield breaking('keys', someOf(moved, 2));
  if (lost.length > 0) yield breaking('keys', `there is no ${someOf(lost)}`);
  if (gained.length > 0) yield harmless('keys', `also scans ${someOf(gained)}`);
  if (next.settleUs !== old.settleUs) {
    const text = `settled after ${duration(next.settleUs * 1000)}, not ${duration(old.settleUs * 1000)}`;
    yield { breaks: next.settleUs > old.settleUs, topic: 'keys', text };
  }
}
