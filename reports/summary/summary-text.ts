import { printable } from '../../spec/base/printable.ts';
import { fingerprintSentences } from '../lot/fingerprints.ts';
import { countedRuns, type Lot, lotsOf, soleLot } from '../lot/lot.ts';
import { type IssueDetails, sizeSentences } from '../lot/lot-facts.ts';
import { lotName } from '../lot/lot-sentences.ts';
import { retestNotes } from '../lot/retests.ts';
import { withoutPlainRuns } from '../lot/standing-out.ts';
import { asOneLine } from '../printable-lines.ts';
import { recordHash } from '../record/record-text.ts';
import { type RunRecord, runName } from '../record/run-record.ts';
import { ENGLISH } from '../wording/wording.ts';
import { headline, lotLines } from './brief.ts';
import {
  type Conclusion,
  concludeAmong,
  concludeLot,
  concludeRun,
  concludeRuns,
  STATUSES,
  statusCounts,
} from './conclusion.ts';
import { factLines } from './facts.ts';
import { describeFinding, type Finding, findingsByWeight } from './finding-facts.ts';
import { limitsOf, sharedLimits } from './limits.ts';
import { isProof } from './proof-facts.ts';
import { errorFacts, reachSentence } from './run-facts.ts';
import { supplyText } from './supply.ts';

const LONGEST_LINE = 1000;

/** For the terminal: each record's verdict, findings and limits, and then the verdict on each lot and on them all. */
export function summaryText(records: readonly RunRecord[], details: IssueDetails = {}): string {
  const fromLot = (record: RunRecord): boolean => 'lotRun' in record;
  if (records.length === 1 && !records.some(fromLot)) return runsText(records);
  const lots = lotsOf(records);
  const shared = sharedLimits(countedRuns(records), ENGLISH);
  // "segcheck lot" has shown each part's result already, and there may be a thousand.
  const worthTelling = new Set(withoutPlainRuns(records));
  const told = records.filter((record) => !fromLot(record) || worthTelling.has(record));
  const notes = retestNotes(records, ENGLISH);
  const overall = soleLot(records) ? undefined : concludeRuns(records, ENGLISH);
  const verdicts = [
    ...lots.map((lot) => lotBlock(lot, lots, details)),
    ...(overall ? [[headline(overall.title, overall, ENGLISH)]] : []),
  ];
  verdicts.at(-1)?.push(...indent(bullets(shared)));
  return blocksText([
    ...told.map((record) => runLines(record, concludeAmong(notes, record, ENGLISH), shared)),
    ...verdicts,
  ]);
}

/** The runs alone, with no verdict on them all. */
export function runsText(records: readonly RunRecord[]): string {
  return blocksText(records.map((record) => runLines(record, concludeRun(record, ENGLISH), [])));
}

function blocksText(blocks: readonly (readonly string[])[]): string {
  return blocks.map((lines) => lines.map((line) => `${printable(line, LONGEST_LINE)}\n`).join('')).join('\n');
}

function runLines(record: RunRecord, conclusion: Conclusion, toldLater: readonly string[]): string[] {
  const counts = statusCounts(record.rules);
  const rules = STATUSES.flatMap((status, at) => (counts[at] ? [`${counts[at]} ${status}`] : [])).join(', ');
  const identity = {
    reach: 'seed' in record && reachSentence(record, ENGLISH),
    supply: 'supply' in record && record.supply && supplyText(record.supply, ENGLISH),
    seed: 'seed' in record && !isProof(record) && record.seed,
    suite: record.command === 'certify' && record.suite,
    recordHash: record.command === 'certify' && recordHash(record),
  };
  return [
    headline(runName(record), conclusion, ENGLISH),
    ...indent([
      ...(rules ? [`Rules: ${rules}`] : []),
      ...findingsByWeight(record).flatMap((finding) => findingLines(finding, record)),
      ...bullets(limitsOf(record, ENGLISH).filter((limit) => !toldLater.includes(limit))),
      ...factLines({ ...errorFacts(record.error), ...identity }, ENGLISH),
    ]),
  ];
}

function findingLines(finding: Finding, record: RunRecord): string[] {
  const { label, statement, message, facts } = describeFinding(finding, record, ENGLISH);
  const details = finding.severity === 'note' ? [] : factLines(facts, ENGLISH);
  return [`${label}  ${finding.rule}: ${asOneLine(message ?? statement ?? '')}`, ...indent(details)];
}

function lotBlock(lot: Lot, all: readonly Lot[], details: IssueDetails): string[] {
  const conclusion = concludeLot(lot, ENGLISH);
  const name = lotName(lot, all, ENGLISH);
  return [
    headline(all.length > 1 ? name : conclusion.title, conclusion, ENGLISH),
    ...indent([
      ...(all.length > 1 ? [] : [name]),
      ...lotLines(lot, ENGLISH, details),
      ...sizeSentences(lot, details, ENGLISH),
      ...fingerprintSentences(lot, ENGLISH),
    ]),
  ];
}

function bullets(sentences: readonly string[]): string[] {
  return sentences.map((sentence) => `- ${sentence}`);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
