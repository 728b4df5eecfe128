import { plainPunctuation } from '../../../spec/base/punctuation.ts';
import { type LogicLevel, UNKNOWN } from '../changes.ts';

const LEVEL_WORDS: readonly (readonly [RegExp, LogicLevel])[] = [
  [/^(0([.,]0*)?|0([.,]0+)?e\+?0+|false|low?|l|off)$/i, 0],
  [/^(1([.,]0*)?|1([.,]0+)?e\+?0+|true|high|hi?|on|z)$/i, 1],
  [/^x$/i, UNKNOWN],
];

/** Turns a row's punctuation into ASCII. In a row with ASCII separators, a full-width comma is part of a cell and stays. */
export function plainRow(line: string): string {
  const plain = plainPunctuation(line);
  if (plain === line || !/[,;\t]/.test(line)) return plain;
  return line.replace(/[^，；、]+/g, plainPunctuation);
}

/** Splits a row. Quotes may hide separators; cells come back without them and without spaces round them. */
export function splitRow(line: string, separator: string): string[] {
  if (separator === ' ') return line.trim().split(/\s+/);
  const cells: string[] = [];
  if (!line.includes('"')) {
    // This is the hot path of a long file, and `split` is slower.
    for (let start = 0; ; ) {
      const end = line.indexOf(separator, start);
      cells.push(line.slice(start, end < 0 ? line.length : end).trim());
      if (end < 0) return cells;
      start = end + 1;
    }
  }
  let cell = '';
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === '"' && quoted && line[at + 1] === '"') cell += line[++at];
    else if (character === '"') quoted = !quoted;
    else if (character !== separator || quoted) cell += character;
    else {
      cells.push(cell.trim());
      cell = '';
    }
  }
  return [...cells, cell.trim()];
}

export function parseLevel(cell: string | undefined): LogicLevel | undefined {
  if (cell === '0') return 0;
  if (cell === '1') return 1;
  return LEVEL_WORDS.find(([pattern]) => pattern.test(cell ?? ''))?.[1];
}

/** The number in a cell that holds all the channels, such as `0x03` or `0b0000 0011`; NaN when it is none. */
export function parsePacked(cell: string | undefined, prefix: string): number {
  const digits = (cell ?? '').replaceAll(' ', '').toLowerCase();
  const value = digits === '' ? Number.NaN : Number(digits.startsWith(prefix) ? digits : prefix + digits);
  return Number.isInteger(value) && value >= 0 ? value : Number.NaN;
}

/**
 * Filler is a blank row, a rule such as "---", a comment, or a note of sigrok-cli. `#REF!` is a damaged cell, not a
 * comment.
 */
export function isFiller(line: string): boolean {
  return /^[\s,;|"=_*-]*$|^\s*"?(```|#(?![A-Z/0]+[!?]|N\/A|#{3,}[,;\t]\s*\d)|\/\/|; ?[A-Za-z]{2,}[ :]|META |FRAME-)/.test(
    line,
  );
}
