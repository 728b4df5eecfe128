import type { Wording } from '../wording/wording.ts';
import { fingerprintSentences } from './fingerprints.ts';
import { differingFields, type Lot } from './lot.ts';
import { lotWords } from './lot-wording.ts';
import { nameList } from './name-list.ts';
import { hasFailed, hasPassed, isRecovered, resultOf, type Sample, sampleName } from './sample.ts';

/** Tells the lots of one report apart: "VK1624 · Acme · AC1624 · lot 2611". */
export function lotName(lot: Lot, all: readonly Lot[], words: Wording): string {
  const { vendor, part, lot: code, suite, specHash } = lot.identity;
  const { identity } = lotWords(words);
  const differing = differingFields(all.map((each) => each.identity));
  return [
    lot.runs[0].spec.title,
    vendor,
    part,
    code !== undefined && `${identity.lot} ${code}`,
    differing.includes('suite') && `${identity.suite} ${suite}`,
    differing.includes('specHash') && `${identity.specHash} ${specHash?.slice(0, 8)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function apartSentence(lots: readonly Lot[], words: Wording): string {
  const { apart, identity } = lotWords(words);
  const fields = differingFields(lots.map((lot) => lot.identity)).map((field) => identity[field]);
  return apart(lots.length, fields.join(words.comma));
}

/** Names the parts that did not simply pass at the first try. `room` bounds each list, in characters. */
export function sampleSentences({ samples }: Lot, words: Wording, room?: number): string[] {
  const { list, unnamed, failedTimes } = lotWords(words);
  const named = samples.filter(({ id }) => id !== undefined);
  const listed = (label: string, some: readonly Sample[], name = sampleName): string[] =>
    some.length > 0 ? [label + words.colon + nameList(some.map(name), words, room)] : [];
  // A part that passes once in five tries is not like one that was badly seated once.
  const withFailures = (sample: Sample): string => {
    const times = sample.runs.filter(hasFailed).length;
    return times > 1 ? failedTimes(sampleName(sample), times) : sampleName(sample);
  };
  const failed = samples.filter(({ outcome }) => outcome === 'fail');
  const undecided = samples.filter(({ outcome }) => resultOf(outcome) === 'undecided');
  const unrefuted = named.filter(
    ({ outcome, runs, counted }) => outcome === 'fail' && runs.slice(runs.indexOf(counted)).some(hasPassed),
  );
  const repeated = named.filter((sample) => sample.runs.length > 1 && !isRecovered(sample));
  const merged = samples.find(({ id, runs }) => id === undefined && runs.length > 1);
  return [
    ...listed(list.failed, failed),
    ...listed(list.unrefuted, unrefuted),
    ...listed(list.undecided, undecided),
    ...listed(list.recovered, samples.filter(isRecovered), withFailures),
    ...listed(list.repeated, repeated),
    ...(merged ? [unnamed(merged.runs.length)] : []),
  ];
}

export function lotSentences(lot: Lot, words: Wording): string[] {
  return [...sampleSentences(lot, words), ...fingerprintSentences(lot, words)];
}
