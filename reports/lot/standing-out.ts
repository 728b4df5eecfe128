import type { ChipRecord } from '../record/chip-record.ts';
import type { RunRecord } from '../record/run-record.ts';
import { hasRegressed } from '../summary/outcome.ts';
import { compareFingerprints, oddReadings } from './fingerprints.ts';
import { grouped } from './grouped.ts';
import { type Lot, lotsOf } from './lot.ts';
import { hasPassed, type Sample } from './sample.ts';

/** The parts that a report gives detail for: those with a run that did not pass, and those unlike most of the rest. */
export function standingOut(lot: Lot): Sample[] {
  const fingerprints = compareFingerprints(lot);
  const traitsOf = (sample: Sample): unknown => [findingNames(sample.counted), oddReadings(sample, fingerprints)];
  const passing = lot.samples.filter(({ runs }) => runs.every((run) => hasPassed(run) && !hasRegressed(run)));
  const [commonest = []] = grouped(passing, traitsOf).sort((one, other) => other.length - one.length);
  const usual = new Set<Sample>(commonest);
  return lot.samples.filter((sample) => !usual.has(sample) || oddReadings(sample, fingerprints).length > 0);
}

function findingNames({ findings }: ChipRecord): string[] {
  return findings.map(({ rule, signature }) => `${rule} ${signature}`).sort();
}

/** Leaves out the runs of the parts that are like the rest of their lot. If those have findings, one stands for all. */
export function withoutPlainRuns(records: readonly RunRecord[]): RunRecord[] {
  const plain = lotsOf(records).flatMap((lot) => {
    const odd = new Set(standingOut(lot));
    const runs = lot.samples.flatMap((sample) => (odd.has(sample) ? [] : sample.runs));
    const example = lot.runs.length === 1 ? lot.runs[0] : runs.find(({ findings }) => findings.length > 0);
    return runs.filter((run) => run !== example);
  });
  const leftOut = new Set<RunRecord>(plain);
  return records.filter((record) => !leftOut.has(record));
}
