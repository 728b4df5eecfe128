import { utf8Text } from './byte-source.ts';
import type { Source } from './source.ts';
import { textChunks, wholeLines } from './text-chunks.ts';

export interface LineBatch {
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
