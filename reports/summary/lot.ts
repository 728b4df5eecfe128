import type { ChipRecord } from '../record/chip-record.ts';
import { type RunRecord, subjectName } from '../record/run-record.ts';
import type { Wording } from '../wording/wording.ts';

export interface Lot {
  readonly samples: readonly ChipRecord[];
  /** The points on which the samples differ. With no clear majority, no reading is the usual one. */
  readonly disagreements: readonly { readonly point: string; readonly usual: string | undefined }[];
  /** How many points the chip has, and how many of them were probed on every sample. */
  readonly points: number;
  readonly compared: number;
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
    return [{ samples, disagreements, points: points.length, compared }];
  });
}

/** One sentence for each sample that stands out, or one that says that none does. */
export function lotSentences({ samples, disagreements, points, compared }: Lot, words: Wording): string[] {
  if (disagreements.length === 0) {
    if (compared === 0) return [words.lot.unprobed];
    return [compared === points ? words.lot.alike : words.lot.partlyAlike(compared, points)];
  }
  return samples.flatMap((sample) => {
    const odd = disagreements
      .filter(({ point, usual }) => point in sample.choices && sample.choices[point] !== usual)
      .map(({ point }) => `${point} = ${sample.choices[point]}`);
    const label = sample.labels?.sample;
    const name = label === undefined ? subjectName(sample) : `${label} (${subjectName(sample)})`;
    return odd.length > 0 ? [words.lot.odd(name) + words.colon + odd.join(words.comma)] : [];
  });
}

function disagreementOn(point: string, samples: readonly ChipRecord[]): Lot['disagreements'] {
  const shown = samples.map(({ choices }) => choices[point]);
  const votes = (reading: string): number => shown.filter((other) => other === reading).length;
  const [first, second] = [...new Set(shown)].filter((one) => one !== undefined).sort((a, b) => votes(b) - votes(a));
  if (first === undefined || second === undefined) return [];
  return [{ point, usual: votes(first) > votes(second) ? first : undefined }];
}
