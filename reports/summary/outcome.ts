import type { RunRecord } from '../record/run-record.ts';
import { isFailure } from '../record/verdict.ts';
import type { Wording } from '../wording/wording.ts';

export type Outcome = keyof Wording['outcome'];

const WORST_FIRST: readonly Outcome[] = ['fail', 'error', 'uncertified', 'waived', 'partial', 'pass', 'conforms'];

export function outcomeOf(record: RunRecord): Outcome {
  if (record.verdict !== 'pass') return record.verdict;
  const isCertification = record.command === 'certify';
  if (isCertification && !record.complete) return 'uncertified';
  if (waivedFailures(record) > 0) return 'waived';
  if (!record.complete) return 'partial';
  return isCertification ? 'conforms' : 'pass';
}

export function worstFirst<R extends RunRecord>(records: readonly R[]): R[] {
  return records.toSorted((one, other) => WORST_FIRST.indexOf(outcomeOf(one)) - WORST_FIRST.indexOf(outcomeOf(other)));
}

export function worstOutcome(outcomes: readonly Outcome[]): Outcome {
  return WORST_FIRST.find((worst) => outcomes.includes(worst)) ?? 'error';
}

export function waivedFailures({ findings, strict }: RunRecord): number {
  return findings.filter(({ waived, severity }) => waived !== undefined && isFailure({ severity }, strict)).length;
}

/** The rules that a run broke with no waiver. An interrupted run can have some, though it has no verdict. */
export function failedRules({ findings, strict }: RunRecord): string[] {
  return [...new Set(findings.filter((finding) => isFailure(finding, strict)).map(({ rule }) => rule))];
}

export function hasRegressed({ baseline }: RunRecord): boolean {
  return baseline?.changes.some(({ regression }) => regression) ?? false;
}
