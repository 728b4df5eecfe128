import { type Lot, lotHash, lotsOf, soleLot } from '../lot/lot.ts';
import { type IssueDetails, lotCounts, statedLabel } from '../lot/lot-facts.ts';
import { lotName, sampleSentences } from '../lot/lot-sentences.ts';
import { lotWords } from '../lot/lot-wording.ts';
import { recordHash } from '../record/record-text.ts';
import { type RunRecord, runName } from '../record/run-record.ts';
import type { Wording } from '../wording/wording.ts';
import { type Conclusion, concludeLot, concludeRun, concludeRuns } from './conclusion.ts';

/** What a report says, in a few lines. `verify` prints them, and an HTML report keeps them in its head for that. */
export function briefLines(records: readonly RunRecord[], words: Wording, details: IssueDetails = {}): string[] {
  const [only] = records;
  const lots = lotsOf(records);
  if (only && records.length === 1 && lots.length === 0) {
    const hash = words.field.recordHash + words.colon + recordHash(only);
    return [headline(runName(only), concludeRun(only, words), words), hash];
  }
  const overall = soleLot(records) ? undefined : concludeRuns(records, words);
  return [
    ...(overall ? [headline(overall.title, overall, words)] : []),
    ...lots.flatMap((lot) => [
      headline(lotName(lot, lots, words), concludeLot(lot, words), words),
      ...lotLines(lot, words, details),
    ]),
  ];
}

/** The counts, the parts that need attention, and the hash. */
export function lotLines(lot: Lot, words: Wording, details: IssueDetails = {}): string[] {
  const { field } = lotWords(words);
  const customer = statedLabel(lot, 'customer', details);
  const counts = lotCounts(lot, details, words).map((fact) => fact.join(words.colon));
  return [
    ...(customer === undefined ? [] : [words.field.customer + words.colon + customer]),
    counts.join(' · '),
    ...sampleSentences(lot, words),
    field.lotHash + words.colon + lotHash(lot),
  ];
}

export function headline(subject: string, { outcome, because, stamps }: Conclusion, words: Wording): string {
  const verdict = subject + words.colon + words.outcome[outcome] + words.fullStop + because;
  return [verdict, ...stamps.map((stamp) => `[${stamp}]`)].join(' ');
}
