import type { ChipRecord } from '../record/chip-record.ts';
import { subjectName } from '../record/run-record.ts';
import { failedRules, type Outcome, outcomeOf, worstFirst } from '../summary/outcome.ts';
import type { Group } from './grouped.ts';

/** One physical part, however often it was tested. */
export interface Sample {
  /** Undefined when its runs were given no `--sample`. */
  readonly id: string | undefined;
  /** Oldest first. */
  readonly runs: Readonly<Group<ChipRecord>>;
  /** The run that gives the part its result. */
  readonly counted: ChipRecord;
  readonly outcome: Outcome;
}

export type Result = 'passed' | 'failed' | 'undecided';

/** How many parts have each result. `recovered` counts those of the passed that had failed before. */
export type Tally = Readonly<Record<Result | 'recovered', number>>;

export function sampleOf(runs: Readonly<Group<ChipRecord>>): Sample {
  const id = runs[0].labels?.sample;
  // Runs with no id may be of different parts, so none of them can make up for another.
  const counted =
    id === undefined
      ? (worstFirst(runs)[0] as ChipRecord)
      : runs.reduce((standing, later) => (replaces(later, standing) ? later : standing));
  return { id, runs, counted, outcome: outcomeOf(counted) };
}

/** The latest verdict counts. A run that decides nothing never displaces one that did. */
function replaces(later: ChipRecord, standing: ChipRecord): boolean {
  if (later.verdict === 'fail') return true;
  if (hasFailed(standing)) return hasPassed(later) && isRetestOf(later, standing);
  return hasFailed(later) || hasPassed(later) || !hasPassed(standing);
}

/**
 * A pass on other streams does not refute a failure. Nor does one by `certify`, which numbers its samples from 1 each
 * time, so that two parts can have one name.
 */
function isRetestOf(later: ChipRecord, failed: ChipRecord): boolean {
  const isSameTest = later.seed === failed.seed && later.level === failed.level && later.strict === failed.strict;
  return isSameTest && (later.lotRun ?? 0) > (failed.lotRun ?? 0);
}

export function hasFailed(run: ChipRecord): boolean {
  return run.verdict === 'fail' || failedRules(run).length > 0;
}

export function hasPassed(run: ChipRecord): boolean {
  return resultOf(outcomeOf(run)) === 'passed';
}

export function resultOf(outcome: Outcome): Result {
  if (outcome === 'fail') return 'failed';
  return outcome === 'error' || outcome === 'uncertified' ? 'undecided' : 'passed';
}

/** Whether the part passed only on a retest. */
export function isRecovered({ counted, runs }: Sample): boolean {
  return hasPassed(counted) && runs.some(hasFailed);
}

export function sampleName({ id, counted }: Sample): string {
  return id ?? subjectName(counted);
}

export function tallyOf(samples: readonly Sample[]): Tally {
  const count = (result: Result): number => samples.filter(({ outcome }) => resultOf(outcome) === result).length;
  const recovered = samples.filter(isRecovered).length;
  return { passed: count('passed'), failed: count('failed'), undecided: count('undecided'), recovered };
}

/** Such as "49 / 50 (98%)". It rounds down, so that a lot with a failure never shows 100%. */
export function yieldText(passed: number, decided: number): string {
  return decided === 0 ? '–' : `${passed} / ${decided} (${Math.floor((1000 * passed) / decided) / 10}%)`;
}
