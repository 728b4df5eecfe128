import { InputError } from '../../../spec/base/input-error.ts';
import { checkChannelCount } from '../limits.ts';
import { isFiller, parseLevel, splitRow } from './cells.ts';
import { headingUnit } from './heading-unit.ts';
import { looksLikeTime } from './time-cell.ts';

const SEPARATORS = [',', ';', '\t', '|', ' '];
const MAX_COLUMNS = 1024;
const TIME_HEADING = /time|^t\b|^t_|second|^[mnuµμ]?s$|zeit|temps|时间|時間/i;
const COUNT_HEADING = /^(sample|tick|cycle)/i;
const PACKED = /^([^,;\t]+)([,;\t]) ?Data ?\[(hex|bin|dec)\w*\]\s*$/i;
const PACKED_CHANNELS = 16;

/** Which rows and columns of a table hold the capture. */
export interface CsvLayout {
  readonly separator: string;
  /** The number of the first line of data, from 1. */
  readonly firstLine: number;
  readonly width: number;
  readonly levels: readonly { readonly column: number; readonly name: string }[];
  /** The prefix of the base, such as `0x`, where one column holds every channel as a bit of a number. */
  readonly packed?: string;
  /**
   * A table with no time column has a row for each sample. `heading` includes any row of units; `cells` are the first
   * values.
   */
  readonly time?: { readonly column: number; readonly heading: string; readonly cells: readonly string[] };
  /** The lines before the data. */
  readonly preamble: string;
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Finds the table in the first lines of a file, or gives nothing when they hold no levels. */
export function findLayout(fileName: string, lines: readonly string[]): CsvLayout | undefined {
  const packed = packedLayout(lines);
  if (packed) return packed;
  const tables = SEPARATORS.map((separator) => splitTable(fileName, lines, separator));
  const { separator, rows, numeric } = tables.reduce((best, table) => (table.score > best.score ? table : best));
  if (numeric.length === 0) return undefined;
  const width = (numeric[numeric.length >> 1] as Row).cells.length;
  const body = numeric.filter(({ cells }) => cells.length === width);
  const columns = Array.from({ length: width }, (_, column) => column);
  const binary = columns.filter((column) => mostly(body, ({ cells }) => parseLevel(cells[column]) !== undefined));
  const counting = columns.filter((column) => !binary.includes(column) && rises(body, column));
  if (binary.length === 0) return undefined;

  const hasLevels = ({ cells }: Row): boolean =>
    mostly(binary, (column) => parseLevel(cells[column]) !== undefined, 0.5);
  const named = rows.find((row) => !hasLevels(row) && binary.every((column) => row.cells[column]));
  // Channels may be called 0 and 1. Below a row of names, though, such a row is data with a damaged time.
  const isHeading = ({ line, cells }: Row, column: number): boolean => {
    const cell = cells[column] ?? 'none';
    return named && named.line < line ? TIME_HEADING.test(cell) : /^[\p{L}[(]/u.test(cell);
  };
  const isData = (row: Row): boolean =>
    hasLevels(row) && (counting.length === 0 || counting.some((column) => !isHeading(row, column)));
  const listed = listedNames(lines);
  const first = rows.find(
    (row) => isData(row) && !(listed.length > 0 && row.cells.join() === listed.join() && row === rows[0]),
  );
  if (first === undefined) return undefined;
  const above = rows.filter(({ line }) => line < first.line);
  const headings = above.filter(({ cells }) => binary.some((column) => cells[column])).slice(-3);
  const headed = (pattern: RegExp): number | undefined =>
    [...counting, ...binary.slice(0, 1)].find((column) =>
      headings.some(({ cells }) => pattern.test(cells[column] ?? '')),
    );
  const names = pickNames(headings, binary);
  const headingOf = (column: number): string => headingAbove(above, names ?? headings.at(-1), column);
  const timeColumns = [headed(TIME_HEADING), ...counting].filter((column) => column !== undefined);
  const timeColumn =
    timeColumns.find((column) => headingUnit(headingOf(column)) !== undefined) ??
    headed(TIME_HEADING) ??
    headed(COUNT_HEADING) ??
    counting[0];
  if (names && names.cells.findLastIndex(Boolean) + 1 < width && first.cells.at(-1) && !listed.length) {
    throw new InputError(
      `${fileName}, line ${first.line}: the row has more cells than the header. ` +
        'If its times have decimal commas, save it with semicolons between the cells.',
    );
  }
  const nameOf = (column: number, index: number): string =>
    listed[timeColumn === undefined ? column : column - 1] ?? (names?.cells[column] || `D${index}`);
  const levels = binary.filter((column) => column !== timeColumn);
  const cells = body.filter(({ line }) => line >= first.line).map((row) => row.cells[timeColumn ?? 0] ?? '');
  return {
    separator,
    firstLine: first.line,
    width,
    levels: levels.map((column, index) => ({ column, name: nameOf(column, index) })),
    ...(timeColumn === undefined ? {} : { time: { column: timeColumn, heading: headingOf(timeColumn), cells } }),
    preamble: lines.slice(0, first.line - 1).join('\n'),
  };
}

/** Saleae Logic 1 can put all its channels in one column. */
function packedLayout([heading = '', ...rows]: readonly string[]): CsvLayout | undefined {
  const [, time = '', separator, base = ''] = PACKED.exec(heading) ?? [];
  if (separator === undefined) return undefined;
  const cells = rows.map((row) => splitRow(row, separator)[0] ?? '');
  return {
    separator,
    firstLine: 2,
    width: 2,
    levels: Array.from({ length: PACKED_CHANNELS }, (_, bit) => ({ column: 1, name: `Channel ${bit}` })),
    packed: { hex: '0x', bin: '0b' }[base.toLowerCase()] ?? '',
    time: { column: 0, heading: time, cells },
    preamble: heading,
  };
}

function splitTable(
  fileName: string,
  lines: readonly string[],
  separator: string,
): { separator: string; rows: Row[]; numeric: Row[]; score: number } {
  const rows = lines.flatMap((text, index) =>
    isFiller(text) ? [] : [{ line: index + 1, cells: splitRow(text, separator) }],
  );
  const levelCount = ({ cells }: Row): number => cells.filter((cell) => parseLevel(cell) !== undefined).length;
  const numeric = rows.filter(
    (row) => levelCount(row) > 0 && !row.cells.some((cell) => /\d\s*[;\t|]|[;\t|]\s*\d/.test(cell)),
  );
  for (const { cells } of numeric) checkChannelCount(fileName, cells.length - 1, MAX_COLUMNS);
  return { separator, rows, numeric, score: numeric.reduce((total, row) => total + levelCount(row), 0) };
}

/** The row of names is the one that tells the columns apart best, since a row of units or group titles repeats itself. */
function pickNames(headings: readonly Row[], columns: readonly number[]): Row | undefined {
  const distinct = ({ cells }: Row): number => new Set(columns.map((column) => cells[column]).filter(Boolean)).size;
  const best = Math.max(...headings.map(distinct));
  const named = headings.findLast((row) => distinct(row) === best);
  return named?.cells.includes('logic') ? undefined : named;
}

/** Joins a column's heading with a row of units above or below it. The table's title is left out, even if it names a unit. */
function headingAbove(above: readonly Row[], names: Row | undefined, column: number): string {
  const cellOf = (row: Row | undefined): string => row?.cells[column] ?? '';
  const at = names ? above.indexOf(names) : above.length;
  const own = above.slice(at, at + 2).map(cellOf);
  const over = cellOf(above[at - 1]);
  const isUnit = /^(units?\W+)?\W*[\d.]*\s?\p{L}+\W*$/iu.test(over) && headingUnit(over) !== undefined;
  const isMerged = own.join('') === '' && TIME_HEADING.test(over);
  return [...own, isMerged || (isUnit && headingUnit(own.join(' ')) === undefined) ? over : ''].join(' ').trim();
}

/** sigrok names its channels only in a comment. */
function listedNames(lines: readonly string[]): string[] {
  const comment = lines.slice(0, 20).find((line) => /^"?[;#] ?Channels \(\d+\/\d+\):/.test(line)) ?? '';
  const names = comment.slice(comment.indexOf(':') + 1).split(/[,;\t]/);
  return names.map((name) => name.replaceAll('"', '').trim()).filter(Boolean);
}

function rises(rows: readonly Row[], column: number): boolean {
  const values = rows.map(({ cells }) => cells[column] ?? '');
  const isTime = (cell: string): boolean => looksLikeTime(cell) || /\d:\d\d/.test(cell);
  // A voltage keeps returning to values that it has had; a time never does.
  const returns = values.filter((value, at) => value !== values[at - 1] && values.indexOf(value) < at);
  return (
    mostly(values, isTime, 0.5) && returns.length <= values.length / 20 && new Set(values).size > values.length / 20
  );
}

function mostly<T>(items: readonly T[], test: (item: T) => boolean, share = 0.8): boolean {
  return items.filter(test).length >= items.length * share;
}
