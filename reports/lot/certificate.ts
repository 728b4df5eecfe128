import { printable } from '../../spec/base/printable.ts';
import { verifyCommand } from '../record/signature.ts';
import { type Conclusion, concludeLot } from '../summary/conclusion.ts';
import { failedRules } from '../summary/outcome.ts';
import type { Wording } from '../wording/wording.ts';
import { compareFingerprints, oddReadings } from './fingerprints.ts';
import { distinct } from './grouped.ts';
import { type Lot, lotHash } from './lot.ts';
import { certificateNumber, type IssueDetails, type LotFact, lotCounts, lotFacts, sizeSentences } from './lot-facts.ts';
import { sampleSentences } from './lot-sentences.ts';
import { lotWords } from './lot-wording.ts';
import { nameList } from './name-list.ts';
import { hasPassed, sampleName } from './sample.ts';
import { type Scope, scopeOf } from './scope.ts';

/** What a fact keeps free after its list, for words such as "and 3 more (as given, not measured), for 8 of 9 samples". */
const NOTE_ROOM = 65;

export interface CertificateOptions extends IssueDetails {
  /** The name of the certificate's own file, for the command that checks its signature. */
  readonly fileName?: string;
  /** The fingerprint of the key that will sign it. */
  readonly signedWith?: string | undefined;
}

/** All the text of a certificate. None of it grows with the size of the lot. */
export interface Certificate {
  readonly conclusion: Conclusion;
  readonly number: string;
  readonly part: string;
  readonly vendor: string | undefined;
  readonly counts: readonly LotFact[];
  readonly remarks: readonly string[];
  readonly facts: readonly LotFact[];
  readonly scope: Scope;
  readonly hash: string;
  readonly signature: { readonly sentence: string; readonly command: readonly string[] };
}

/** `room` is the most characters that a label or a list may take. */
export function certificateOf(lot: Lot, options: CertificateOptions, words: Wording, room: number): Certificate {
  const { certificate, field } = lotWords(words);
  const { fileName = 'certificate.html', signedWith } = options;
  const conclusion = concludeLot(lot, words);
  const label = (text: string): string => printable(printable(text), room);
  const clipped = (facts: readonly LotFact[]): LotFact[] => facts.map(([name, value]) => [name, label(value)]);
  const { vendor, part } = lot.identity;
  return {
    conclusion: {
      ...conclusion,
      title: conclusion.outcome === 'conforms' ? words.title.certificate : certificate.refused,
    },
    number: `${field.number} ${label(certificateNumber(lot, options))}`,
    part: label(part || lot.runs[0].spec.title),
    vendor: vendor && label(vendor),
    counts: clipped(lotCounts(lot, options, words)),
    remarks: [...remarksOn(lot, words, room), ...sizeSentences(lot, options, words)],
    facts: clipped(lotFacts(lot, options, words, room - NOTE_ROOM)),
    scope: scopeOf(lot, options, words, room),
    hash: lotHash(lot),
    signature: {
      sentence: signedWith === undefined ? certificate.unsigned : certificate.signed(signedWith),
      command: verifyCommand(fileName),
    },
  };
}

function remarksOn(lot: Lot, words: Wording, room: number): string[] {
  const listed = (label: string, ids: readonly string[]): string[] =>
    ids.length > 0 ? [label + words.colon + nameList(distinct(ids), words, room)] : [];
  const { list } = lotWords(words);
  const broken = distinct(
    lot.samples.flatMap(({ counted, runs }) => (hasPassed(counted) ? [] : runs.flatMap(failedRules))),
  );
  const rules = lot.samples.flatMap(({ counted }) => counted.rules);
  const withStatus = (status: string): string[] => rules.flatMap((rule) => (rule.status === status ? rule.id : []));
  const fingerprints = compareFingerprints(lot);
  const odd = lot.samples.filter((sample) => oddReadings(sample, fingerprints).length > 0);
  return [
    ...sampleSentences(lot, words, room),
    ...listed(list.broken, broken),
    ...listed(
      list.brokenAtFirst,
      lot.runs.flatMap(failedRules).filter((rule) => !broken.includes(rule)),
    ),
    ...listed(words.limit.waived, withStatus('waived')),
    ...listed(words.limit.warned, withStatus('warn')),
    ...listed(list.odd, odd.map(sampleName)),
  ];
}
