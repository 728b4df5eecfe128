import { fingerprintSentences } from '../lot/fingerprints.ts';
import { countedRuns, lotsOf } from '../lot/lot.ts';
import type { IssueDetails } from '../lot/lot-facts.ts';
import { lotName } from '../lot/lot-sentences.ts';
import { retestNotes } from '../lot/retests.ts';
import { withoutPlainRuns } from '../lot/standing-out.ts';
import { asOneLine } from '../printable-lines.ts';
import type { DriverRecord } from '../record/driver-record.ts';
import { isDriverRecord, type RunRecord, runName } from '../record/run-record.ts';
import { headline, lotLines } from '../summary/brief.ts';
import {
  baselineSentence,
  type Conclusion,
  concludeAmong,
  concludeLot,
  concludeRuns,
  type Outcome,
  outcomeOf,
  STATUSES,
  statusCounts,
  worstFirst,
} from '../summary/conclusion.ts';
import { wiringSuggestion, withLevel } from '../summary/display-facts.ts';
import { factLines, presentFacts } from '../summary/facts.ts';
import { describeFinding, type Finding, findingsByWeight } from '../summary/finding-facts.ts';
import { limitsOf, sharedLimits } from '../summary/limits.ts';
import { errorFacts, runFacts } from '../summary/run-facts.ts';
import { timelinesOf } from '../summary/timeline.ts';
import { clipped } from '../units.ts';
import { waiverReason } from '../waivers/waiver-text.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';
import { sourceLink } from './driver-source.ts';
import { bullets, codeBlock, plain, table } from './syntax.ts';

const MARKS: Readonly<Record<Outcome, string>> = {
  conforms: '✅',
  pass: '✅',
  partial: '⚠️',
  waived: '⚠️',
  uncertified: '⚠️',
  fail: '❌',
  error: '❓',
};

// A comment on GitHub holds 65,536 characters.
const MOST_CHARACTERS = 60_000;
const LONGEST_LINE = 2000;
const MOST_ROWS = 100;
const ROWS_AT_EACH_END = 10;

/** Markdown for a job summary or a pull request: the verdicts, and then only what needs attention. */
export function renderMarkdown(
  given: readonly RunRecord[],
  words: Wording = ENGLISH,
  details: IssueDetails = {},
): string {
  const records = worstFirst(given);
  const level = records.length > 1 ? '###' : '##';
  const notes = retestNotes(given, words);
  const told = new Set<string>();
  const blocks = [
    ...(records.length > 1 ? overview(records, words, details) : []),
    ...withoutPlainRuns(records).flatMap((record) => [
      ...heading(level, runName(record), concludeAmong(notes, record, words), words),
      ...runBlocks(record, words, level, told),
    ]),
  ].filter(Boolean);
  let room = MOST_CHARACTERS;
  const kept = blocks.filter((block, at) => {
    room -= block.length + 2;
    return room >= 0 || at < 3;
  });
  return `${[...kept, ...(kept.length < blocks.length ? [words.shortened] : [])].join('\n\n')}\n`;
}

function heading(level: string, subject: string, { outcome, because, stamps }: Conclusion, words: Wording): string[] {
  return [
    `${level} ${MARKS[outcome]} ${words.outcome[outcome]}${words.colon}${plain(subject)}`,
    [plain(because), ...stamps.map((stamp) => `**${stamp}**`)].join(' '),
  ];
}

function overview(records: readonly RunRecord[], words: Wording, details: IssueDetails): string[] {
  const conclusion = concludeRuns(records, words);
  const lots = lotsOf(records);
  const counted = worstFirst(countedRuns(records));
  const rows = counted.map((record) => [
    runName(record),
    isDriverRecord(record) ? '' : record.seed,
    `${MARKS[outcomeOf(record)]} ${words.outcome[outcomeOf(record)]}`,
    ...statusCounts(record.rules),
  ]);
  const statuses = STATUSES.map((status) => words.status[status]);
  return [
    ...heading('##', conclusion.title, conclusion, words),
    table([words.field.device, words.field.seed, words.field.verdict, ...statuses], rows.slice(0, MOST_ROWS)),
    rows.length > MOST_ROWS ? words.more(rows.length - MOST_ROWS) : '',
    ...lots.flatMap((lot) => [
      plain(headline(lotName(lot, lots, words), concludeLot(lot, words), words)),
      bullets([
        ...lotLines(lot, words, details),
        ...fingerprintSentences(lot, words),
        ...sharedLimits(lot.runs, words),
      ]),
    ]),
  ];
}

function runBlocks(record: RunRecord, words: Wording, level: string, told: Set<string>): string[] {
  const { field } = words;
  const statuses = STATUSES.map((status) => words.status[status]);
  const changes = (record.baseline?.changes ?? []).map(({ kind, subject, detail, regression }) => [
    `${regression ? '❌ ' : ''}${words.change[kind]}`,
    subject,
    asOneLine(words.sentence(detail, record)),
  ]);
  const waivers = (record.waivers ?? []).map((use) => [
    words.waiver[use.state],
    use.rule,
    use.signature,
    waiverReason(use, words),
  ]);
  const facts = presentFacts({ ...errorFacts(record.error), ...runFacts(record, words) });
  return [
    level === '##' ? table(statuses, [statusCounts(record.rules)]) : '',
    bullets(limitsOf(record, words)),
    record.baseline ? plain(baselineSentence(record.baseline, words)) : '',
    table([field.change, field.rule, field.detail], changes),
    ...findingsByWeight(record).map((finding) => findingBlock(finding, record, words, told)),
    table([words.section.waivers, field.rule, field.signature, field.reason], waivers),
    ...(isDriverRecord(record) ? driverBlocks(record, words) : []),
    bullets(facts.map(([name, value]) => field[name] + words.colon + value)),
  ];
}

/** `told` holds the findings that the report has already. Seeds find the same ones, and a repeat gets only its title. */
function findingBlock(finding: Finding, record: RunRecord, words: Wording, told: Set<string>): string {
  const { label, statement, message = '', explained, facts } = describeFinding(finding, record, words);
  const title = `**${label}** ${plain(finding.rule)}${statement === undefined ? '' : words.colon + plain(statement)}`;
  const key = JSON.stringify([runName(record), finding.rule, finding.signature]);
  if (told.has(key)) return title;
  told.add(key);
  const lines = factLines(facts, words).map((line) => clipped(line, LONGEST_LINE));
  return [title, sourceLink(finding, record), plain(asOneLine(message)), plain(explained), codeBlock(lines)]
    .filter(Boolean)
    .join('\n\n');
}

/** What the display showed, a wiring that may suit it better, and the keys. */
function driverBlocks(record: DriverRecord, words: Wording): string[] {
  const { display } = record;
  const { text, on, brightness } = display.final;
  const level = on && brightness !== null ? withLevel(words.brightness(brightness), display, brightness, words) : '';
  const suggestion = wiringSuggestion(display, words);
  const timelines = timelinesOf(record, words, ROWS_AT_EACH_END);
  return [
    plain(`${words.section.display}${words.colon}"${text}"${level && words.pause + level}`),
    ...(suggestion
      ? [
          `**${words.display.suggested}**`,
          plain(suggestion.before),
          codeBlock(suggestion.file),
          bullets(suggestion.after),
        ]
      : []),
    ...timelines.map(({ title, heads, rows }) => `**${title}**\n\n${table(heads, rows)}`),
  ];
}
