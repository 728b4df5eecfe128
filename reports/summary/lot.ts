import type { ChipRecord } from '../record/chip-record.ts';
import { type RunRecord, subjectName } from '../record/run-record.ts';
import type { Wording } from '../wording/wording.ts';

/** A point on which the samples of a lot do not all behave alike. */
interface Disagreement {
  readonly point: string;
  /** One for each sample. With no clear majority, every reading is odd. */
  readonly readings: readonly { readonly reading: string | undefined; readonly odd: boolean }[];
}

export interface Lot {
  readonly chip: string;
  readonly samples: readonly ChipRecord[];
  readonly disagreements: readonly Disagreement[];
  /** How many points the chip has, and how many of them were probed on every sample. */
  readonly points: number;
  readonly compared: number;
}

export function sampleName(record: RunRecord): string {
  return record.labels?.sample ?? subjectName(record);
}

/** One lot for each chip of which several samples went through `certify`. */
export function lotsOf(records: readonly RunRecord[]): Lot[] {
  const certified = records.filter((record): record is ChipRecord => record.command === 'certify');
  return [...new Set(certified.map(({ chip }) => chip))].flatMap((chip) => {
    const samples = certified.filter((record) => record.chip === chip);
    if (samples.length < 2) return [];
    const listed = samples.flatMap(({ choices, fingerprint }) => [
      ...fingerprint.map(({ point }) => point),
      ...Object.keys(choices),
    ]);
    const points = [...new Set(listed)];
    const compared = points.filter((point) => samples.every(({ choices }) => point in choices)).length;
    const disagreements = points.flatMap((point) => disagreementOn(point, samples));
    return [{ chip, samples, disagreements, points: points.length, compared }];
  });
}

/** One sentence for each sample that stands out, or one that says that none does. */
export function lotSentences({ samples, disagreements, points, compared }: Lot, words: Wording): string[] {
  if (disagreements.length === 0) {
    if (compared === 0) return [words.lot.unprobed];
    return [compared === points ? words.lot.alike : words.lot.partlyAlike(compared, points)];
  }
  return samples.flatMap((sample, at) => {
    const odd = disagreements.flatMap(({ point, readings }) =>
      readings[at]?.odd ? [`${point} = ${readings[at].reading}`] : [],
    );
    return odd.length > 0 ? [words.lot.odd(describeSample(sample)) + words.colon + odd.join(words.comma)] : [];
  });
}

function describeSample(record: ChipRecord): string {
  return record.labels?.sample === undefined ? subjectName(record) : `${record.labels.sample} (${subjectName(record)})`;
}

function disagreementOn(point: string, samples: readonly ChipRecord[]): Disagreement[] {
  const shown = samples.map(({ choices }) => choices[point]);
  const votes = (reading: string): number => shown.filter((other) => other === reading).length;
  const [first, second] = [...new Set(shown)].filter((one) => one !== undefined).sort((a, b) => votes(b) - votes(a));
  if (first === undefined || second === undefined) return [];
  const usual = votes(first) > votes(second) ? first : undefined;
  return [{ point, readings: shown.map((reading) => ({ reading, odd: reading !== undefined && reading !== usual })) }];
}
