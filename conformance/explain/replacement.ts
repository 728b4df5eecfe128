import { cloneMessages } from '../../reports/record/spec-messages.ts';
import { duration } from '../../reports/units.ts';
import type { ChipSpec, Point, Rule } from '../../spec/chip-spec.ts';
import { factsOf } from '../../spec/facts.ts';
import { timingRulesOf } from '../../spec/timing-rules.ts';
import { inSentence } from '../driver/protocol/frame-text.ts';
import { commandDifferences } from './command-differences.ts';
import { breaking, harmless, type SpecDifference, someOf } from './difference.ts';
import { displayDifferences, keyDifferences } from './layout-differences.ts';
import { section } from './wording.ts';

const STRENGTH = { open: 0, expected: 1, required: 2 } as const;

/** What changes for a driver written for `original` when `replacement` is fitted, going by their datasheets. */
export function replacementStory(replacement: ChipSpec, original: ChipSpec): string[] {
  const [bus, oldBus] = [replacement, original].map((spec) => factsOf(spec).bus);
  // Commands and timing cannot be compared between two kinds of bus.
  const onTheBus =
    bus === oldBus
      ? [commandDifferences, startDifferences, gradeDifferences, timingDifferences]
      : [() => [breaking('bus', `${bus}, not ${oldBus}: the driver must be rewritten`)]];
  const differences = [...onTheBus, displayDifferences, keyDifferences, pinDifferences].flatMap((find) => [
    ...find(replacement, original),
  ]);
  const rows = (breaks: boolean): string[][] =>
    differences.filter((each) => each.breaks === breaks).map(({ topic, text }) => [topic, text]);
  const reassurance = `Nothing in the specs would break a driver that keeps to the ${original.title}'s.`;
  return [
    `${replacement.title} in place of ${original.title}`,
    ...[...new Set([replacement, original])].flatMap((spec) =>
      spec['x-provisional'] ? [`${spec.title} is PROVISIONAL. ${spec['x-provisional']}`] : [],
    ),
    ...new Set([replacement, original].flatMap(cloneMessages).map(({ text }) => text)),
    ...section(`Could break a ${original.title} driver`, rows(true)),
    ...(rows(true).length === 0 ? ['', reassurance] : []),
    ...section('Other changes', rows(false)),
    '',
    'This compares specs, and leaves out ratings and packages. segcheck compare measures two real parts.',
  ];
}

function* startDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  for (const [name, { default: before }] of Object.entries(original.definitions.state.properties)) {
    const setting = replacement.definitions.state.properties[name];
    if (!setting || before === undefined || setting.default === before) continue;
    const start = setting.default === undefined ? 'unknown' : `as ${setting.default}`;
    yield breaking('power-on', `${name} starts ${start}, not as ${before}`);
  }
}

/** Behaviours that both specs know, and that one promises more firmly than the other. */
function* gradeDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const entries = (spec: ChipSpec): Map<string, Rule | Point> =>
    new Map(Object.entries({ ...spec['x-rules'], ...spec['x-points'] }));
  const [next, old] = [entries(replacement), entries(original)];
  for (const [id, before] of old) {
    const after = next.get(id);
    if (after && after.grade !== before.grade) {
      const weaker = STRENGTH[after.grade] < STRENGTH[before.grade];
      const text = `${id} is ${after.grade}, not ${before.grade}: ${inSentence((weaker ? before : after).statement)}`;
      yield { breaks: weaker, topic: 'promises', text };
    } else if (after?.grade === 'required' && before.grade === 'required' && after.inferred && !before.inferred) {
      yield harmless('promises', `${id} is inferred, not stated: ${inSentence(after.statement)}`);
    } else if (!after && before.grade === 'required' && !isCoveredElsewhere(id, replacement, original)) {
      yield breaking('promises', `${id} is not promised: ${inSentence(before.statement)}`);
    }
  }
  for (const [id, { grade, statement }] of next) {
    if (grade === 'required' && !old.has(id) && !isCoveredElsewhere(id, original, replacement)) {
      yield harmless('promises', `${id} is promised too: ${inSentence(statement)}`);
    }
  }
}

/** Whether other lines already report this rule's difference, as when `without` has no keys or no modes at all. */
function isCoveredElsewhere(id: string, without: ChipSpec, within: ChipSpec): boolean {
  const modeless = without['x-display'].layoutBy !== within['x-display'].layoutBy;
  return (
    id === 'power.defaults' ||
    /^brightness\.(duty|order)$/.test(id) ||
    (id.startsWith('keys.') && !without['x-keys']) ||
    (id.startsWith('mode.') && modeless)
  );
}

function* timingDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const [next, old] = [timingRulesOf(replacement), timingRulesOf(original)];
  for (const { id, minNs, borrowed } of next) {
    const before = old.find((rule) => rule.id === id)?.minNs;
    if (before === minNs) continue;
    const limit = `${id === 'timing.clock-rate' ? 'a period of ' : ''}at least ${duration(minNs)}`;
    const was = before === undefined ? 'where there was no limit' : `not ${duration(before)}`;
    const text = `${id} is ${limit}${borrowed ? ` (borrowed from ${borrowed})` : ''}, ${was}`;
    // A driver for a chip with no keys never reads.
    const applies = id !== 'timing.read-wait' || original['x-keys'] !== undefined;
    yield { breaks: applies && minNs > (before ?? 0), topic: 'timing', text };
  }
}

function* pinDifferences(replacement: ChipSpec, original: ChipSpec): Generator<SpecDifference> {
  const [next, old] = [replacement['x-pinout'], original['x-pinout']];
  if (!next || !old || next.numbered === false || old.numbered === false) return;
  const moved = old.pins.flatMap((name, at) => (next.pins[at] === name ? [] : [`${at + 1}`]));
  if (next.pins.length !== old.pins.length) yield breaking('pins', `${next.pins.length}, not ${old.pins.length}`);
  else if (moved.length > 0) yield breaking('pins', `other signals on ${someOf(moved)}`);
}
