import type { ChipRecord } from '../record/chip-record.ts';
import { compareFingerprints, oddReadings } from './fingerprints.ts';
import { grouped } from './grouped.ts';
import type { Lot } from './lot.ts';
import { hasPassed, type Sample } from './sample.ts';

/** The parts that a report gives detail for: those with a run that did not pass, and those unlike most of the rest. */
export function standingOut(lot: Lot): Sample[] {
  const fingerprints = compareFingerprints(lot);
  const traitsOf = (sample: Sample): unknown => [findingNames(sample.counted), oddReadings(sample, fingerprints)];
  const passing = lot.samples.filter(({ runs }) => runs.every(hasPassed));
  const [commonest = []] = grouped(passing, traitsOf).sort((one, other) => other.length - one.length);
  const usual = new Set<Sample>(commonest);
  return lot.samples.filter((sample) => !usual.has(sample) || oddReadings(sample, fingerprints).length > 0);
}

function findingNames({ findings }: ChipRecord): string[] {
  return findings.map(({ rule, signature }) => `${rule} ${signature}`).sort();
}

/** The runs to tell in full: those of the parts that stand out, and one that stands for all the others. */
export function runsWorthTelling(lot: Lot): ChipRecord[] {
  const odd = new Set(standingOut(lot));
  const usual = lot.samples.find((sample) => !odd.has(sample) && sample.counted.findings.length > 0);
  return [...[...odd].flatMap(({ runs }) => runs), ...(usual ? [usual.counted] : [])];
}
