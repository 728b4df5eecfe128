import { InputError } from '../../spec/base/input-error.ts';
import { nextTurn } from '../../spec/base/next-turn.ts';
import { CHUNK_BYTES, utf8Text } from './byte-source.ts';
import { MAX_LINE_BYTES } from './limits.ts';
import type { Source } from './source.ts';

export const SPACE = 0x20;
export const NEWLINE = 0x0a;
export const RETURN = 0x0d;
/** A chunk must be able to hold the longest line and its CR LF. */
export const LONGEST_CHUNK = MAX_LINE_BYTES + 2;
/** The first chunk is small, since a caller that wants only the header seldom needs more. */
const FIRST_CHUNK = 16 * 1024;

/** How many of these bytes make whole words, or whole lines. `more` says that the file goes on after them. */
type WholePart = (bytes: Uint8Array, more: boolean) => number;

export const wholeWords: WholePart = (bytes) => bytes.findLastIndex((byte) => byte <= SPACE) + 1;

export const wholeLines: WholePart = (bytes, more) => {
  // A last CR may be half of a line end.
  const sure = more && bytes.at(-1) === RETURN ? bytes.subarray(0, -1) : bytes;
  return sure.findLastIndex((byte) => byte === NEWLINE || byte === RETURN) + 1;
};

/**
 * Gives chunks of whole words or lines from `start` on; only the file's last chunk may end inside one. Each chunk
 * overwrites the one before. `line` gives the number of the current line, for the message about one that is too long.
 */
export async function* textChunks(
  source: Source,
  start: number,
  wholePart: WholePart,
  line: () => number,
): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(LONGEST_CHUNK);
  let at = start;
  const read = (length: number): { bytes: Uint8Array; whole: number } => {
    const bytes = source.readInto(buffer.subarray(0, length), at);
    return { bytes, whole: wholePart(bytes, at + bytes.length < source.size) };
  };
  for (let length = FIRST_CHUNK; ; length = CHUNK_BYTES) {
    const usual = read(length);
    const { bytes, whole } = usual.whole > 0 ? usual : read(LONGEST_CHUNK);
    if (bytes.length === 0) return;
    if (whole === 0 && bytes.length > MAX_LINE_BYTES)
      throw new InputError(`${source.name}, line ${line()}: the line is longer than the limit of 1 MiB.`);
    yield bytes.subarray(0, whole || bytes.length);
    at += whole || bytes.length;
    await nextTurn();
  }
}

interface LineBatch {
  readonly lines: readonly string[];
  /** The number of `lines[0]`, from 1. */
  readonly firstLine: number;
  /** The batch is the file's last line, and that has no line end. */
  readonly unterminated: boolean;
}

/** Takes some whole lines from the start of a chunk, which begins with line `firstLine`, and says how much it took. */
export type LineScanner = (chunk: Uint8Array, firstLine: number) => { readonly bytes: number; readonly lines: number };

/** Gives a text file's lines a chunk at a time, except those that `scan` takes. Lines may end in CR, LF or both. */
export async function* lineBatches(source: Source, scan?: LineScanner): AsyncGenerator<LineBatch> {
  let firstLine = 1;
  for await (const chunk of textChunks(source, source.textStart, wholeLines, () => firstLine)) {
    const scanned = scan?.(chunk, firstLine) ?? { bytes: 0, lines: 0 };
    firstLine += scanned.lines;
    const text = utf8Text(chunk.subarray(scanned.bytes));
    const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
    const unterminated = lines.at(-1) !== '';
    if (!unterminated) lines.pop();
    yield { lines, firstLine, unterminated };
    firstLine += lines.length;
  }
}
