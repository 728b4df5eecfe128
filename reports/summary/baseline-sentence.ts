import type { BaselineComparison } from '../record/base-record.ts';
import { timestamp } from '../units.ts';
import type { Wording } from '../wording/en.ts';

export function baselineSentence(
  { startedAt, specChanged, changes }: BaselineComparison,
  { baseline }: Wording,
): string {
  if (startedAt === null) return baseline.absent;
  const sentence = baseline.regressions(changes.filter((change) => change.regression).length, timestamp(startedAt));
  return specChanged ? `${sentence} ${baseline.specChanged}` : sentence;
}
