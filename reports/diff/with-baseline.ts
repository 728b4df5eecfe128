import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { withoutClearedRuns } from '../lot/retests.ts';
import { say, storedMessages } from '../messages/message.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { compareRuns } from './compare-runs.ts';
import type { ChangeDraft } from './drift.ts';

/**
 * The records, each with what changed since the baseline. One job of a matrix runs only one of the baseline's chips;
 * with `areAllRuns`, a chip that the records lack is a regression, which the first of them carries.
 */
export function withBaseline<R extends RunRecord>(
  records: readonly R[],
  baseline: readonly RunRecord[],
  { areAllRuns = false }: { readonly areAllRuns?: boolean },
): R[] {
  const lost = areAllRuns ? lostSubjects(baseline, records) : [];
  // A failure that a retest cleared is neither known from the old lot nor new in this one.
  const [before, now] = [withoutClearedRuns(baseline), withoutClearedRuns(records)];
  const compared = new Set(now);
  return records.map((record) => {
    if (!compared.has(record)) return record;
    const comparison = compareRuns(before, record, now);
    const messages = [...storedMessages(record)];
    const changes = [...comparison.changes, ...(record === now[0] ? lost : [])].map((change) => {
      const { detail } = change;
      if (typeof detail === 'string') return { ...change, detail };
      if (detail.id !== 'unidentified' && !messages.some((each) => each?.text === detail.text)) messages.push(detail);
      return { ...change, detail: detail.text };
    });
    return { ...record, baseline: { ...comparison, changes }, ...(messages.length > 0 && { messages }) };
  });
}

function lostSubjects(baseline: readonly RunRecord[], records: readonly RunRecord[]): ChangeDraft[] {
  const [before, now] = [dutsOf(baseline), dutsOf(records)];
  const lost = before.filter((subject) => !now.includes(subject));
  if (lost.length === before.length) {
    throw new InputError(
      printable(`nothing to compare: the old records judge ${before.join(', ')}, and the new ${now.join(', ')}`, 500),
    );
  }
  return lost.map((subject) => ({ kind: 'untested', subject, detail: say('record.run-gone'), regression: true }));
}

function dutsOf(records: readonly RunRecord[]): string[] {
  return [...new Set(records.map((record) => (isDriverRecord(record) ? `a ${record.chip} driver` : record.chip)))];
}
