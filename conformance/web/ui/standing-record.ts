import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import type { Results } from '../jobs/job.ts';

export interface StandingRecord {
  /** The record whose verdict and findings the page shows. */
  readonly record: DriverRecord | undefined;
  /** A finished record with that verdict. There is none while only a run that is still going has it. */
  readonly toSave: DriverRecord | undefined;
}

/** Firmware is judged twice: first with no key pressed, and then live. This says which of the two runs counts. */
export function standingRecord(first: DriverRecord | undefined, live: Results): StandingRecord {
  const latest = live.record ?? live.interim;
  if (!first || !latest || !replaces(latest, first, live.done === true)) return { record: first, toSave: first };
  return { record: latest, toSave: live.record ?? (latest.verdict === first.verdict ? first : undefined) };
}

/** A live run adds to the verdict, but a fault that the first run found stays found. */
function replaces(live: DriverRecord, first: DriverRecord, hasEnded: boolean): boolean {
  if (live.verdict === 'fail' && first.verdict !== 'fail') return true;
  const hasAll = first.findings.every(({ rule }) => live.findings.some((finding) => finding.rule === rule));
  return hasAll && (hasEnded || live.findings.length > first.findings.length);
}
