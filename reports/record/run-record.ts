import type { RuleResult, TimingMargin } from './base-record.ts';
import type { ChipRecord } from './chip-record.ts';
import type { DriverRecord } from './driver-record.ts';
import type { FirmwareRecord } from './firmware-record.ts';

/** The record of any judging command. */
export type RunRecord = ChipRecord | DriverRecord | FirmwareRecord;

export function isDriverRecord(record: RunRecord): record is DriverRecord {
  return record.command === 'trace' || isFirmwareRecord(record);
}

export function isFirmwareRecord(record: RunRecord): record is FirmwareRecord {
  return record.command === 'firmware' || record.command === 'run';
}

/** The device or the file that was judged, by the name that it gave or was given. */
export function subjectName(record: RunRecord): string {
  return isDriverRecord(record) ? record.source.name : (record.device?.name ?? '?');
}

/** Tells the records of one report apart: "vk1624 · my-clone · A1". It holds nothing that changes from run to run. */
export function runName(record: RunRecord): string {
  return [record.chip, subjectName(record), record.labels?.sample].filter(Boolean).join(' · ');
}

/** What a finding can be about: a rule or, in a comparison, an open point. */
export function subjectsOf(record: RunRecord): Pick<RuleResult, 'id' | 'statement' | 'zh' | 'citations'>[] {
  const points = isDriverRecord(record) ? [] : record.fingerprint;
  return [...record.rules, ...points.map((entry) => ({ ...entry, id: entry.point, citations: [] }))];
}

/** The time to spare: a driver must take at least the limit, and a chip must need no more than it. */
export function marginNs(record: RunRecord, { worstNs, limitNs }: TimingMargin): number | null {
  if (worstNs === null) return null;
  return isDriverRecord(record) ? worstNs - limitNs : limitNs - worstNs;
}
