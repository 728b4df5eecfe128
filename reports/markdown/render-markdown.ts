import { isDriverRecord, type RunRecord, runName } from '../record/run-record.ts';
import {
  baselineSentence,
  type Conclusion,
  concludeRun,
  concludeRuns,
  type Outcome,
  outcomeOf,
  STATUSES,
  statusCounts,
  worstFirst,
} from '../summary/conclusion.ts';
import { factLines } from '../summary/facts.ts';
import {
  explainedLine,
  type Finding,
  findingFacts,
  findingLabel,
  findingsByWeight,
  messageAdds,
  subjectOf,
} from '../summary/finding-facts.ts';
import { limitsOf } from '../summary/limits.ts';
import { lotSentences, lotsOf } from '../summary/lot.ts';
import { errorFacts, runFacts } from '../summary/run-facts.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';
import { driverBlocks } from './driver-blocks.ts';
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

/** Markdown for a job summary or a pull request: the verdicts, and then only what needs attention. */
export function renderMarkdown(given: readonly RunRecord[], words: Wording = ENGLISH): string {
  const records = worstFirst(given);
  const told = new Set<string>();
  const blocks = [
    ...(records.length > 1 ? overview(records, words) : []),
    ...records.flatMap((record) => runBlocks(record, words, { level: records.length > 1 ? '###' : '##', told })),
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
    [because, ...stamps.map((stamp) => `**${stamp}**`)].join(' '),
  ];
}

function overview(records: readonly RunRecord[], words: Wording): string[] {
  const conclusion = concludeRuns(records, words);
  return [
    ...heading('##', conclusion.title, conclusion, words),
    table(
      [words.field.device, words.field.seed, words.field.verdict, ...STATUSES.map((status) => words.status[status])],
      records
        .slice(0, MOST_ROWS)
        .map((record) => [
          runName(record),
          isDriverRecord(record) ? '' : String(record.seed),
          `${MARKS[outcomeOf(record)]} ${words.outcome[outcomeOf(record)]}`,
          ...statusCounts(record.rules).map(String),
        ]),
    ),
    records.length > MOST_ROWS ? words.more(records.length - MOST_ROWS) : '',
    bullets(lotsOf(records).flatMap((lot) => lotSentences(lot, words))),
  ];
}

/** `told` holds the findings that the report has already. Seeds find the same ones, and a repeat gets only its title. */
function runBlocks(record: RunRecord, words: Wording, { level, told }: { level: string; told: Set<string> }): string[] {
  const { field } = words;
  const findings = findingsByWeight(record).map((finding) => {
    const key = JSON.stringify([runName(record), finding.rule, finding.signature]);
    const isRepeat = told.has(key);
    told.add(key);
    return findingBlock(finding, record, words, isRepeat);
  });
  return [
    ...heading(level, runName(record), concludeRun(record, words), words),
    level === '##'
      ? table(
          STATUSES.map((status) => words.status[status]),
          [statusCounts(record.rules).map(String)],
        )
      : '',
    bullets(limitsOf(record, words)),
    record.baseline ? plain(baselineSentence(record.baseline, words)) : '',
    table(
      [field.change, field.rule, field.detail],
      (record.baseline?.changes ?? []).map(({ kind, subject, detail, regression }) => [
        `${regression ? '❌ ' : ''}${words.change[kind]}`,
        subject,
        words.sentence(detail, record),
      ]),
    ),
    ...findings,
    table(
      [words.section.waivers, field.rule, field.signature, field.reason],
      (record.waivers ?? []).map(({ state, rule, signature, reason }) => [
        words.waiver[state],
        rule,
        signature,
        reason,
      ]),
    ),
    ...(isDriverRecord(record) ? driverBlocks(record, words) : []),
    bullets(
      [...errorFacts(record.error), ...runFacts(record, words)].map(
        (fact) => field[fact.field] + words.colon + fact.value,
      ),
    ),
  ];
}

function findingBlock(finding: Finding, record: RunRecord, words: Wording, isRepeat: boolean): string {
  const rule = subjectOf(finding, record);
  const statement = rule ? words.colon + plain(words.statement(rule)) : '';
  const title = `**${findingLabel(finding, words)}** ${plain(finding.rule)}${statement}`;
  if (isRepeat) return title;
  const lines = factLines(findingFacts(finding, record, words), words).map((line) =>
    line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)} …` : line,
  );
  return [
    title,
    ...(messageAdds(finding, record) ? [plain(words.sentence(finding.message, record))] : []),
    plain(explainedLine(finding, words)),
    codeBlock(lines),
  ]
    .filter(Boolean)
    .join('\n\n');
}
