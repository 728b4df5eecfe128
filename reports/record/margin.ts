import type { TimingMargin } from './base-record.ts';
import { isDriverRecord, type RunRecord } from './run-record.ts';

/** The time to spare: a driver must take at least the limit, and a chip must need no more than it. */
export function marginNs(record: RunRecord, { worstNs, limitNs }: TimingMargin): number | null {
  if (worstNs === null) return null;
  return isDriverRecord(record) ? worstNs - limitNs : limitNs - worstNs;
}
