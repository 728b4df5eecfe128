import type { RuleResult } from '../record/base-record.ts';
import type { ChipRecord, RunReach } from '../record/chip-record.ts';
import { isRequiredFunction } from '../record/verdict.ts';
import { deviceLimit } from '../summary/limits.ts';
import { reachSentence } from '../summary/run-facts.ts';
import type { Wording } from '../wording/wording.ts';
import { distinct, grouped } from './grouped.ts';
import { judgedRuns, type Lot } from './lot.ts';
import { type IssueDetails, statedLabel } from './lot-facts.ts';
import { lotWords } from './lot-wording.ts';
import { nameList } from './name-list.ts';
import { hasPassed } from './sample.ts';

export interface Scope {
  readonly covered: readonly string[];
  readonly notCovered: readonly string[];
}

/** What the lot's result does and does not speak of. A rule is covered only if no passing part left it untested. */
export function scopeOf(lot: Lot, details: IssueDetails, words: Wording, room?: number): Scope {
  const { certificate: text, topics } = lotWords(words);
  const runs = representativeRuns(lot);
  const rules = grouped(
    runs.flatMap((run) => run.rules),
    ({ id }) => id,
  ).map((results) => results.find(({ status }) => status === 'untested') ?? results[0]);
  const observed = rules.filter(({ status }) => status !== 'untested');
  const untested = rules.filter(({ status }) => status === 'untested');
  const listed = (label: string, some: readonly RuleResult[], kind: RuleResult['kind']): string | false => {
    const ids = some.filter((rule) => rule.kind === kind).map(({ id }) => id);
    return ids.length > 0 && label + words.colon + nameList(ids, words, room);
  };

  const required = observed.filter(isRequiredFunction);
  const subjects = grouped(required, topicOf).map((some) => {
    const topic = topicOf(some[0]);
    return `${Object.hasOwn(topics, topic) ? topics[topic as keyof typeof topics] : topic} (${some.length})`;
  });
  const expected = observed.filter(({ grade, kind }) => grade === 'expected' && kind === 'functional').length;
  const reach = leastReach(runs, words);
  const covered = [
    text.required(required.length, rules.filter(isRequiredFunction).length) +
      (subjects.length > 0 ? words.colon + nameList(subjects, words) : ''),
    expected > 0 && text.expected(expected),
    listed(text.timing, observed, 'timing'),
    reach && words.field.reach + words.colon + reach,
  ];

  const others = Number(statedLabel(lot, 'lotSize', details)) - lot.samples.length;
  const notCovered = [
    ...distinct(lot.samples.map(({ counted }) => deviceLimit(counted, words))),
    Number.isNaN(others) ? text.otherParts : others > 0 && text.restOfLot(others),
    listed(words.limit.untested, untested, 'functional'),
    listed(text.timing, untested, 'timing'),
    words.limit.electrical,
    text.conditions,
    ...distinct(runs.flatMap((run) => run.caveats.map((caveat) => words.sentence(caveat, run)))),
  ];
  const present = (lines: readonly (string | false | undefined)[]): string[] => lines.flatMap((line) => line || []);
  return { covered: present(covered), notCovered: present(notCovered) };
}

/** A failure hides rules, and an empty socket shows none. Neither narrows what was seen of the parts that passed. */
function representativeRuns(lot: Lot): ChipRecord[] {
  const all = lot.samples.map(({ counted }) => counted);
  return [all.filter(hasPassed), judgedRuns(lot)].find((runs) => runs.length > 0) ?? all;
}

function topicOf({ id }: RuleResult): string {
  return id.replace(/\..*/s, '');
}

function leastReach(runs: readonly ChipRecord[], words: Wording): string | undefined {
  const [first] = runs;
  if (!first?.reach || runs.some(({ reach }) => !reach)) return undefined;
  const least = (stress: keyof RunReach): number =>
    runs.reduce((low, { reach }) => Math.min(low, reach?.[stress] ?? 0), Number.POSITIVE_INFINITY);
  const reach: RunReach = {
    idleSeconds: least('idleSeconds'),
    darkIdleSeconds: least('darkIdleSeconds'),
    keyHoldSeconds: least('keyHoldSeconds'),
    writes: least('writes'),
    presses: least('presses'),
  };
  return reachSentence({ ...first, reach }, words);
}
