import { InputError } from '../../spec/base/input-error.ts';
import type { Change } from '../record/base-record.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { compareRuns } from './compare-runs.ts';

/**
 * The records, each with what changed since the baseline. One job of a matrix runs only one of the baseline's chips;
 * when the records are the `wholeCampaign`, a chip that they lack is a regression, which the first of them carries.
 */
export function withBaseline<R extends RunRecord>(
  records: readonly R[],
  baseline: readonly RunRecord[],
  { wholeCampaign = false }: { readonly wholeCampaign?: boolean },
): R[] {
  const lost = wholeCampaign ? lostSubjects(baseline, records) : [];
  return records.map((record, at) => {
    const comparison = compareRuns(baseline, record, records);
    return { ...record, baseline: { ...comparison, changes: [...comparison.changes, ...(at === 0 ? lost : [])] } };
  });
}

function lostSubjects(baseline: readonly RunRecord[], records: readonly RunRecord[]): Change[] {
  const [before, now] = [subjectsOf(baseline), subjectsOf(records)];
  const lost = before.filter((subject) => !now.includes(subject));
  if (lost.length === before.length) {
    throw new InputError(
      `nothing to compare: the old records judge ${before.join(', ')}, and the new ${now.join(', ')}`,
    );
  }
  return lost.map((subject) => ({
    kind: 'untested',
    subject,
    detail: 'only the baseline has a run',
    regression: true,
  }));
}

function subjectsOf(records: readonly RunRecord[]): string[] {
  return [...new Set(records.map((record) => (isDriverRecord(record) ? `a ${record.chip} driver` : record.chip)))];
}
