import { parseRecords } from './record/parse-records.ts';
import { briefLines } from './summary/brief.ts';
import { counted } from './units.ts';
import { ENGLISH } from './wording/wording.ts';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', '#8203': '' }));
const CSV_CELL = /("(?:[^"]|"")*"|[^,"\r\n]*)(,|\r?\n|$)/gy;

/** What a report of any format says, in a few lines. There are none for a file that is no report of segcheck's. */
export function reportGist(text: string, fileName: string): string[] {
  if (/^\s*[[{]/.test(text)) return text.includes('"verdict"') ? briefLines(parseRecords(text, fileName), ENGLISH) : [];
  if (/^<!doctype html/i.test(text)) return htmlGist(text);
  if (text.startsWith('<?xml')) return junitGist(text);
  return text.startsWith('## ') ? markdownGist(text) : csvGist(text);
}

/** Older releases wrote only the title. */
function htmlGist(text: string): string[] {
  const [head = ''] = text.split('</head>', 1);
  const parts = head.matchAll(/<title>([^<]*)<|<meta name="segcheck-says" content="([^"]*)"/g);
  return [...parts].map(([, title, line]) => withoutEntities(title ?? line ?? ''));
}

function junitGist(text: string): string[] {
  const suites = text.matchAll(
    /<testsuite name="([^"]*)" tests="(\d+)" failures="(\d+)" errors="(\d+)" skipped="(\d+)"/g,
  );
  return [...suites].map(([, name, tests, failures, errors, skipped]) => {
    const counts = [
      counted(Number(tests), 'test'),
      counted(Number(failures), 'failure'),
      counted(Number(errors), 'error'),
    ];
    return `${name}: ${counts.join(', ')}, ${skipped} skipped`;
  });
}

/** A report opens with its verdict, and the reason for it. */
function markdownGist(text: string): string[] {
  const blocks = text.slice('## '.length).split('\n\n', 2);
  return blocks.map((block) => withoutEntities(block.trim().replace(/\\(.)|\*\*/g, '$1')));
}

function csvGist(text: string): string[] {
  const rows: string[][] = [[]];
  for (const [, cell = '', end] of text.trimEnd().matchAll(CSV_CELL)) {
    rows.at(-1)?.push(cell.replace(/^"|"$/g, ''));
    if (end === '') break;
    if (end !== ',') rows.push([]);
  }
  const [heads = [], ...samples] = rows;
  const column = heads.indexOf('result');
  if (column < 0) return [];
  const results = samples.map((row) => row[column]);
  const counts = [...new Set(results)].map((result) => `${results.filter((each) => each === result).length} ${result}`);
  return [`${counted(samples.length, 'sample')}: ${counts.join(', ')}`];
}

function withoutEntities(text: string): string {
  return text.replace(/&(#?\w+);/g, (whole, name: string) => ENTITIES.get(name) ?? whole);
}
