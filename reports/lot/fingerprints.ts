import { subjectName } from '../record/run-record.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';
import { distinct, grouped } from './grouped.ts';
import { judgedRuns, type Lot } from './lot.ts';
import { nameList } from './name-list.ts';
import type { Sample } from './sample.ts';

export interface Fingerprints {
  /** The points on which the samples differ. With no clear majority, no reading is the usual one. */
  readonly disagreements: readonly { readonly point: string; readonly usual: string | undefined }[];
  /** How many points the chip has, and how many of them were probed on every sample. */
  readonly points: number;
  readonly compared: number;
}

export function compareFingerprints(lot: Lot): Fingerprints {
  const runs = judgedRuns(lot);
  const points = distinct(
    runs.flatMap(({ choices, fingerprint }) => [...fingerprint.map(({ point }) => point), ...Object.keys(choices)]),
  );
  const disagreements = points.flatMap((point) => {
    const readings = runs.flatMap(({ choices }) => choices[point] ?? []);
    const [most, next] = grouped(readings, String).sort((one, other) => other.length - one.length);
    return most && next ? [{ point, usual: most.length > next.length ? most[0] : undefined }] : [];
  });
  const compared = points.filter((point) => runs.every(({ choices }) => point in choices)).length;
  return { disagreements, points: points.length, compared };
}

/** Where a sample departs from the rest of its lot, as "burst.past-end = wraps". */
export function oddReadings(
  { counted: { choices } }: Sample,
  { disagreements }: Fingerprints,
  words: Wording = ENGLISH,
): string[] {
  return disagreements
    .filter(({ point, usual }) => point in choices && choices[point] !== usual)
    .map(({ point }) => `${point} = ${words.reading(String(choices[point]))}`);
}

/** One sentence for each way in which samples stand out, or one that says that none does. */
export function fingerprintSentences(lot: Lot, words: Wording): string[] {
  if (judgedRuns(lot).length < 2) return [];
  const fingerprints = compareFingerprints(lot);
  const { disagreements, points, compared } = fingerprints;
  if (disagreements.length === 0) {
    if (compared === 0) return [words.lot.unprobed];
    return [compared === points ? words.lot.alike : words.lot.partlyAlike(compared, points)];
  }
  const name = ({ id, counted }: Sample): string =>
    id === undefined ? subjectName(counted) : `${id} (${subjectName(counted)})`;
  return grouped(lot.samples, (sample) => oddReadings(sample, fingerprints)).flatMap((alike) => {
    const odd = oddReadings(alike[0], fingerprints, words).join(words.comma);
    return odd ? [words.lot.odd(nameList(alike.map(name), words)) + words.colon + odd] : [];
  });
}
