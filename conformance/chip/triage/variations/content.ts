import { prepared, range } from '../../../../generators/patterns.ts';
import type { Frame } from '../../../../model/frame.ts';
import type { RuleSet } from '../../../../model/rule-set.ts';
import { truthOf, YES } from '../../../../model/settings.ts';
import { say } from '../../../../reports/messages/message.ts';
import { formatStream, formatToken } from '../../../../spec/bus/format.ts';
import { wrongLeds } from '../../../../spec/bus/led-masks.ts';
import { frame, type Request, type Stream } from '../../../../spec/bus/stream.ts';
import type { Experiment, Variation, Vary } from '../experiment.ts';
import { bytesOf, cellsOf, litBeforeWrites, type Write, writeIn } from '../writes.ts';

/** Leaves out one frame that, by the datasheet, has no bearing on the failure. Irregular frames go first. */
function* withoutUnrelatedFrame(experiment: Experiment): Generator<Variation> {
  const { stream, mismatch, runner } = experiment;
  // A display that was never lit is dark anyway, so only frames after the one that darkened it may be left out.
  const isDarkAfter = (at: number): boolean => runner.predict(stream.slice(0, at)).model.on === false;
  const first = mismatch.symptom === 'not-dark' ? range(stream.length).findLastIndex((at) => !isDarkAfter(at)) + 1 : 0;
  const isPlain = (request: Request): boolean =>
    request.kind !== 'bus' || (request.tokens[0] === '[' && !request.tokens.some((token) => typeof token === 'object'));
  const latestFirst = [...stream.entries()].slice(first, -1).reverse();
  for (const [at, request] of latestFirst.sort(([, a], [, b]) => Number(isPlain(a)) - Number(isPlain(b)))) {
    const variation = without(stream, at);
    if (request.kind === 'wait' || !experiment.expectsTheSame(variation.stream)) continue;
    yield { ...variation, disturbs: leftAloneBy(experiment, at) };
  }
}

/** The rule by which the frame should have left the observation alone. */
function leftAloneBy(experiment: Experiment, at: number): RuleSet {
  const { stream, runner, kind } = experiment;
  const { chip } = runner;
  const request = stream[at] as Request;
  if (writeIn(runner, request)) {
    const isElsewhere = kind === 'lit' && !stream.slice(at).some((later) => writesWrongCell(experiment, later));
    return isElsewhere ? chip.rules.of.isolation : 0;
  }
  const effects = chip.commandOf(bytesOf(request))?.effects ?? [];
  const setsLevel = effects.some(({ assignments }) => assignments.some(({ setting }) => setting === chip.brightnessBy));
  if (kind === 'level' && setsLevel) return 0;
  const { settings } = runner.predict(stream.slice(0, at)).model.state;
  const idle = effects.filter(({ assignments, rule }) => assignments.length === 0 && rule);
  return idle.find(({ guard }) => truthOf(guard, settings) === YES)?.rule ?? 0;
}

function writesWrongCell({ runner, mismatch: { divergence } }: Experiment, request: Request): boolean {
  const { address = 0, data = [] } = writeIn(runner, request) ?? {};
  const wrong = cellsOf(runner.chip, divergence.kind === 'lit' ? wrongLeds(divergence) : []);
  return range(data.length, address).some((cell) => wrong[cell]);
}

/** Writes another value. With `rare` it replaces only a value that shrinking could not bring down to one bit. */
function* otherValue(experiment: Experiment, which: 'rare' | 'any'): Generator<Variation> {
  for (const { at, address, data } of writesOf(experiment)) {
    const nth = data.findLastIndex((byte) => which === 'any' || byte & (byte - 1));
    const byte = data[nth];
    if (byte === undefined) continue;
    for (const other of [byte ^ 0x01, byte ^ 0x02, byte === 0x01 ? 0x04 : 0x01]) {
      const stream = experiment.stream.with(at, writeOf(experiment, address, data.with(nth, other)));
      const passes = say('device.passes-with-other-value', { other: formatToken(other), value: formatToken(byte) });
      // The new value must light something, or it would not show that the cell works.
      const lightsNew = other !== 0 && (which === 'rare' || !(other & byte));
      if (lightsNew && experiment.stillJudges(stream)) yield { stream, passes };
    }
  }
}

/** Moves the write to another grid. It applies only if all writes share one address, as a coupling needs its pair. */
function* otherAddress(experiment: Experiment): Generator<Variation> {
  const { runner, stream, mismatch } = experiment;
  const { ramBytes, bytesPerGrid } = runner.chip;
  const writes = writesOf(experiment);
  const [write] = writes;
  if (!write || writes.some(({ address }) => address !== write.address) || mismatch.symptom === 'not-dark') return;
  const layout = runner.predict(stream).model.state.layout ?? [];
  for (const grids of [1, -1, 2, -2]) {
    const address = write.address + grids * bytesPerGrid;
    if (address < 0 || address + write.data.length > ramBytes || layout[address] !== layout[write.address]) continue;
    const moved = writes.reduce((soFar, { at, data }) => soFar.with(at, writeOf(experiment, address, data)), stream);
    const passes = say('device.passes-at-other-address', { frame: formatStream(moved.slice(write.at, write.at + 1)) });
    if (runner.knownFaults.ledsOn(Math.floor(address / bytesPerGrid)) === 0) yield { stream: moved, passes };
  }
}

function* splitBursts(experiment: Experiment): Generator<Variation> {
  const split = experiment.stream.flatMap((request) => {
    const { address = 0, data } = writeIn(experiment.runner, request) ?? {};
    return data?.map((byte, at) => writeOf(experiment, address + at, [byte])) ?? [request];
  });
  if (split.length > experiment.stream.length) yield { stream: split, passes: say('device.passes-without-bursts') };
}

function* litFirst({ stream, runner, mismatch }: Experiment): Generator<Variation> {
  const lit = litBeforeWrites(runner, stream);
  if (mismatch.symptom !== 'picture' || lit.length <= stream.length) return;
  yield { stream: lit, passes: say('device.passes-when-lit-first') };
}

/** Sends another command in place of one that was not acknowledged. */
function* otherCommand({ stream, runner, mismatch }: Experiment): Generator<Variation> {
  if (mismatch.symptom !== 'no-ack') return;
  const { legalFrames } = runner.target;
  yield withFrame(stream, stream.length - 1, legalFrames.writeFrame(0, [0]));
  for (const [first] of legalFrames.settingCommands) if (first) yield withFrame(stream, stream.length - 1, first.bytes);
}

function* otherKey({ stream, runner }: Experiment): Generator<Variation> {
  const at = stream.findLastIndex((request) => request.kind === 'keys' && request.keys.length > 0);
  const held = stream[at];
  if (held?.kind !== 'keys') return;
  const names = runner.target.legalFrames.keys.map(({ name }) => name);
  const others = [names[0], names[names.length >> 1], names.at(-1)].filter((name) => name !== held.keys[0]);
  const id = held.keys.length > 1 ? 'device.passes-with-key-alone' : 'device.passes-with-other-key';
  for (const key of held.keys.length > 1 ? held.keys.slice(0, 1) : others) {
    if (key) yield { stream: stream.with(at, { kind: 'keys', keys: [key] }), passes: say(id, { key }) };
  }
}

/** Sends another value of a setting. `lighter` tries only values with fewer bits set, which shrinking could not use. */
function* otherSetting(experiment: Experiment, which: 'lighter' | 'any'): Generator<Variation> {
  const { stream, runner, mismatch } = experiment;
  const { legalFrames, goals } = runner.target;
  const darkening = mismatch.symptom === 'not-dark' ? goals.dark.routeFrom(prepared(runner.target).plannerState) : [];
  const wasEverLit = (each: Stream): boolean =>
    range(each.length).some((at) => runner.predict(each.slice(0, at)).model.on);
  for (const [at, request] of [...stream.entries()].reverse()) {
    const bytes = request.kind === 'bus' ? request.tokens.slice(1, -1).filter((each) => typeof each === 'number') : [];
    const isSent = (other: Frame): boolean => String(other.bytes) === String(bytes);
    const isLighter = (other: Frame): boolean => other.bytes.every((byte, nth) => !(byte & ~(bytes[nth] ?? 0)));
    const siblings = legalFrames.settingCommands.find((frames) => frames.some(isSent));
    if (!siblings) continue;
    for (const other of [...(which === 'lighter' ? siblings.filter(isLighter) : siblings), ...(darkening ?? [])]) {
      const variation = withFrame(stream, at, other.bytes);
      if (isSent(other) || !experiment.stillJudges(variation.stream)) continue;
      if (wasEverLit(variation.stream) === wasEverLit(stream)) yield variation;
    }
  }
}

/** Leaves out any one request. This is the last resort, for a command that simply does not work. */
function withoutAny(experiment: Experiment): Variation[] {
  const variations = range(experiment.stream.length - 1).map((at) => without(experiment.stream, at));
  return variations.filter(({ stream }) => experiment.stillJudges(stream)).reverse();
}

export function* withoutHalf(experiment: Experiment): Generator<Variation> {
  const quarter = experiment.stream.length >> 2;
  const stream = experiment.stream.toSpliced(quarter, 2 * quarter);
  if (experiment.stillJudges(stream)) yield { stream, passes: say('device.passes-with-half-the-frames') };
}

/** The variations in what is sent, the most telling first. A stuck bit passes many of the later ones, which say less. */
export const OF_CONTENT: readonly Vary[] = [
  (experiment) => otherValue(experiment, 'rare'),
  withoutUnrelatedFrame,
  splitBursts,
  (experiment) => otherSetting(experiment, 'lighter'),
  litFirst,
  otherAddress,
  (experiment) => otherValue(experiment, 'any'),
  otherKey,
  (experiment) => otherSetting(experiment, 'any'),
  otherCommand,
  withoutAny,
];

/** The counterexample's RAM writes, the latest first. */
function writesOf({ stream, runner }: Experiment): (Write & { at: number })[] {
  const writes = stream.map((request) => writeIn(runner, request));
  return writes.flatMap((write, at) => (write ? [{ ...write, at }] : [])).reverse();
}

function writeOf({ runner }: Experiment, address: number, data: readonly number[]): Request {
  return frame(runner.target.legalFrames.writeFrame(address, data));
}

function withFrame(stream: Stream, at: number, bytes: readonly number[]): Variation {
  const [other, original] = [formatStream([frame(bytes)]), formatStream(stream.slice(at, at + 1))];
  return { stream: stream.with(at, frame(bytes)), passes: say('device.passes-with-other-frame', { other, original }) };
}

function without(stream: Stream, at: number): Variation {
  const request = formatStream(stream.slice(at, at + 1));
  return { stream: stream.toSpliced(at, 1), passes: say('device.passes-without-request', { request }) };
}
