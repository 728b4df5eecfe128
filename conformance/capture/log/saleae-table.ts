import { isFiller, splitRow } from '../csv/cells.ts';
import { findDecimalMark, timeReader } from '../csv/time-cell.ts';
import { LogError, unreadable } from './byte-log.ts';

const LINES_FOR_HEADER = 20;
const HEADER = /packet id|decoded protocol result|^\W*name\W+type\W+(start_time|duration|ack|address|mosi|miso)/i;
const NUMBER = /^(?:0x[0-9a-f]+|0b[01 ]+|\d+)$/i;
/** Logic 1 can show a byte as a character with its value after it. */
const WITH_VALUE = /\((0x[0-9a-f]+)\)$/i;
const NAMED_CHARACTERS: Readonly<Record<string, string>> = {
  COMMA: ',',
  "' '": ' ',
  '\\t': '\t',
  '\\n': '\n',
  '\\r': '\r',
};

export interface TableRow {
  readonly line: number;
  readonly timeNs: number;
  /** The cell under a heading, which is given in lower case; empty when there is none. */
  cell(heading: string): string;
}

export function looksLikeSaleaeTable(lines: readonly string[]): boolean {
  return lines.slice(0, LINES_FOR_HEADER).some((line) => HEADER.test(line));
}

/** The rows that an analyzer of Saleae Logic exports, found by their headings. */
export class SaleaeTable {
  readonly headings: readonly string[];
  private readonly lines: readonly string[];
  private readonly headerAt: number;
  private readonly separator: string;

  constructor(lines: readonly string[]) {
    this.lines = lines;
    this.headerAt = lines.findIndex((line) => HEADER.test(line));
    const header = lines[this.headerAt] ?? '';
    this.separator = /[,;\t|]/.exec(header)?.[0] ?? ',';
    this.headings = splitRow(header.toLowerCase(), this.separator).map((heading) => heading.replace(/\s+/g, ' '));
  }

  *rows(): Generator<TableRow> {
    const { headings, lines, separator } = this;
    const timeAt = headings.findIndex((heading) => /^(time ?\[s\]|start_time)$/.test(heading));
    const firstTimes = lines
      .slice(this.headerAt + 1, this.headerAt + 50)
      .map((text) => splitRow(text, separator)[timeAt] ?? '');
    const readTime = timeReader(1e9, findDecimalMark(firstTimes) === ',' ? ',' : '.');
    const width = headings.findLastIndex(Boolean) + 1;
    for (let at = this.headerAt + 1; at < lines.length; at++) {
      const text = lines[at] as string;
      if (isFiller(text) || text === lines[this.headerAt]) continue;
      // Logic 1 writes the byte 0x22 as a quote that nothing closes.
      const isUnpaired = text.split('"').length % 2 === 0;
      const cells = isUnpaired ? text.split(separator).map((cell) => cell.trim()) : splitRow(text, separator);
      const isWhole = cells.length >= width && !cells.slice(width).some(Boolean);
      if (!isWhole && !headings.includes('decoded protocol result')) {
        throw new LogError(`expected ${width} cells, not ${cells.length}.`, at + 1);
      }
      const timeNs = Math.round(readTime(cells[timeAt] ?? '')) || 0;
      yield { line: at + 1, timeNs, cell: (heading) => cells[headings.indexOf(heading)] ?? '' };
    }
  }

  some(test: (row: TableRow) => boolean): boolean {
    for (const row of this.rows()) if (test(row)) return true;
    return false;
  }
}

/** Whether the cell shows that its table is in Logic 1's ASCII radix, in which `4` is the byte 0x34. */
export function isCharacter(cell: string): boolean {
  return characterCode(cell) !== undefined && !NUMBER.test(cell);
}

export function byteIn(cell: string, line: number, ascii = false): number {
  const text = WITH_VALUE.exec(cell)?.[1] ?? cell;
  const isNumber = NUMBER.test(text) && !(ascii && /^\d+$/.test(text));
  const value = isNumber ? Number(text.replaceAll(' ', '')) : ascii ? characterCode(text) : undefined;
  if (value === undefined) throw unreadable(cell, line, 'Export the table with its values in hexadecimal.');
  if (value > 0xff || /^0x\w{3}/i.test(text)) throw unreadable(cell, line, 'Set the analyzer to 8 bits per transfer.');
  return value;
}

function characterCode(cell: string): number | undefined {
  const [, decimal] = /^'(\d+)'$/.exec(cell) ?? [];
  if (decimal !== undefined) return Number(decimal);
  const character = Object.hasOwn(NAMED_CHARACTERS, cell) ? (NAMED_CHARACTERS[cell] as string) : cell;
  return /^[\t\n\r -~]$/.test(character) ? character.charCodeAt(0) : undefined;
}
