import { sha256 } from '../../spec/base/sha256.ts';
import type { ChipRecord } from '../record/chip-record.ts';
import { recordHash } from '../record/record-text.ts';
import type { RunRecord } from '../record/run-record.ts';
import { type Outcome, worstOutcome } from '../summary/outcome.ts';
import { distinct, type Group, grouped } from './grouped.ts';
import { type Sample, sampleOf } from './sample.ts';

/** Runs that differ in any of these are never summed. */
export const IDENTITY_FIELDS = ['chip', 'vendor', 'part', 'lot', 'suite', 'specHash'] as const;
export type IdentityField = (typeof IDENTITY_FIELDS)[number];
export type LotIdentity = Readonly<Record<IdentityField, string | undefined>>;

export interface Lot {
  readonly identity: LotIdentity;
  /** Oldest first. */
  readonly runs: Readonly<Group<ChipRecord>>;
  readonly samples: readonly Sample[];
  /** How many runs the numbering of a lot's file shows to have been taken out of it. */
  readonly missingRuns: number;
}

export function isCertification(record: RunRecord): record is ChipRecord {
  return record.command === 'certify' && !('byEye' in record);
}

export function identityOf({ chip, labels = {}, suite, spec }: ChipRecord): LotIdentity {
  return { chip, vendor: labels.vendor, part: labels.part, lot: labels.lot, suite, specHash: spec.hash };
}

/** The lots that the certifications among these records make. */
export function lotsOf(records: readonly RunRecord[]): Lot[] {
  const oldestFirst = records
    .filter(isCertification)
    .toSorted((one, other) => Date.parse(one.startedAt) - Date.parse(other.startedAt) || 0);
  return grouped(oldestFirst, identityOf).map((runs) => {
    const numbers = distinct(runs.flatMap(({ lotRun }) => lotRun ?? []));
    return {
      identity: identityOf(runs[0]),
      runs,
      samples: grouped(runs, ({ labels, device }) => labels?.sample ?? [device?.address]).map(sampleOf),
      missingRuns: Math.max(0, lastLotRun(runs) - numbers.length),
    };
  });
}

/** The lot that the records make, when they make one and hold nothing else. */
export function soleLot(records: readonly RunRecord[]): Lot | undefined {
  const lots = lotsOf(records);
  return lots[0]?.runs.length === records.length ? lots[0] : undefined;
}

/** The run that counts of each part, less those with no verdict: an empty socket shows nothing of a part. */
export function judgedRuns({ samples }: Lot): ChipRecord[] {
  return samples.map(({ counted }) => counted).filter(({ verdict }) => verdict !== 'error');
}

export function lastLotRun(runs: readonly ChipRecord[]): number {
  return runs.reduce((last, { lotRun = 0 }) => Math.max(last, lotRun), 0);
}

/** A lot is as good as its worst part, and cannot conform with a run missing. */
export function lotOutcome({ samples, missingRuns }: Lot): Outcome {
  const outcomes = samples.map(({ outcome }) => outcome);
  return worstOutcome(missingRuns > 0 ? [...outcomes, 'uncertified'] : outcomes);
}

/** SHA-256 of the hashes of all its runs, sorted and one a line, so that the order of the files does not matter. */
export function lotHash({ runs }: Lot): string {
  return sha256(`${runs.map(recordHash).sort().join('\n')}\n`);
}

/** The records without the runs that another run of the same part has displaced. */
export function countedRuns(records: readonly RunRecord[]): RunRecord[] {
  const counted = lotsOf(records).flatMap(({ samples }) => samples.map((sample) => sample.counted));
  return [...records.filter((record) => !isCertification(record)), ...counted];
}

export function differingFields(identities: readonly LotIdentity[]): IdentityField[] {
  const fields = IDENTITY_FIELDS.filter((field) => distinct(identities.map((each) => each[field])).length > 1);
  // Another chip has another spec, which needs no saying.
  return fields.includes('chip') ? fields.filter((field) => field !== 'specHash') : fields;
}
