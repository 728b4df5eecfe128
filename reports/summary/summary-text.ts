import { printable } from '../../spec/base/printable.ts';
import { recordHash } from '../record/record-text.ts';
import { type RunRecord, runName } from '../record/run-record.ts';
import { ENGLISH } from '../wording/wording.ts';
import { type Conclusion, concludeRun, concludeRuns, STATUSES, statusCounts } from './conclusion.ts';
import { factLines } from './facts.ts';
import { describeFinding, type Finding, findingsByWeight } from './finding-facts.ts';
import { limitsOf, sharedLimits } from './limits.ts';
import { lotSentences, lotsOf } from './lot.ts';
import { errorFacts, reachSentence } from './run-facts.ts';

const LONGEST_LINE = 1000;

/** For the terminal: each record's verdict, findings and limits, and then the verdict on them all. */
export function summaryText(records: readonly RunRecord[]): string {
  const shared = records.length > 1 ? sharedLimits(records, ENGLISH) : [];
  const blocks = records.map((record) => runLines(record, shared));
  if (records.length > 1) blocks.push(overallLines(records, shared));
  return blocks.map((lines) => lines.map((line) => `${printable(line, LONGEST_LINE)}\n`).join('')).join('\n');
}

function runLines(record: RunRecord, toldLater: readonly string[]): string[] {
  const counts = statusCounts(record.rules);
  const rules = STATUSES.flatMap((status, at) => (counts[at] ? [`${counts[at]} ${status}`] : [])).join(', ');
  const identity = {
    reach: 'seed' in record && reachSentence(record, ENGLISH),
    seed: 'seed' in record && record.seed,
    suite: record.command === 'certify' && record.suite,
    recordHash: record.command === 'certify' && recordHash(record),
  };
  return [
    headline(runName(record), concludeRun(record, ENGLISH)),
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
  return [`${label}  ${finding.rule}: ${message ?? statement}`, ...indent(details)];
}

function overallLines(records: readonly RunRecord[], limits: readonly string[]): string[] {
  const conclusion = concludeRuns(records, ENGLISH);
  const lots = lotsOf(records).flatMap((lot) => lotSentences(lot, ENGLISH));
  return [headline(conclusion.title, conclusion), ...indent([...lots, ...bullets(limits)])];
}

function headline(subject: string, { outcome, because, stamps }: Conclusion): string {
  return [`${subject}: ${ENGLISH.outcome[outcome]}.`, because, ...stamps.map((stamp) => `[${stamp}]`)].join(' ');
}

function bullets(sentences: readonly string[]): string[] {
  return sentences.map((sentence) => `- ${sentence}`);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
