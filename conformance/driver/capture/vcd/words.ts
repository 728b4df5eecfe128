import { lineTooLong, MAX_LINE_BYTES } from '../limits.ts';
import { letInterruptsIn, type Source } from '../source.ts';

export const SPACE = 0x20;
export const NEWLINE = 0x0a;
export const LONGEST_CHUNK = MAX_LINE_BYTES + 1;
/** A header is seldom longer. */
const FIRST_CHUNK = 16 * 1024;
const USUAL_CHUNK = 256 * 1024;

/** Chunks that end between words. Only the last may end inside one, when the file does. Each overwrites the one before. */
export async function* wordChunks(source: Source, start: number, line: () => number): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafe(LONGEST_CHUNK);
  const wholeWords = (bytes: Buffer): number => bytes.findLastIndex((byte) => byte <= SPACE) + 1;
  for (let at = start, length = FIRST_CHUNK; ; length = USUAL_CHUNK) {
    let bytes = source.readInto(buffer.subarray(0, length), at);
    if (wholeWords(bytes) === 0) bytes = source.readInto(buffer, at);
    if (bytes.length === 0) return;
    const end = wholeWords(bytes) || bytes.length;
    if (end === LONGEST_CHUNK && (bytes.at(-1) as number) > SPACE) throw lineTooLong(source.name, line());
    yield bytes.subarray(0, end);
    at += end;
    await letInterruptsIn();
  }
}
