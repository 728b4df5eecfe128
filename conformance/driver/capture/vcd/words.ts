import { lineTooLong, MAX_LINE_BYTES } from '../limits.ts';
import type { Source } from '../source.ts';

export const SPACE = 0x20;
export const NEWLINE = 0x0a;

/** Chunks that end between words. Only the last may end inside one, when the file does. */
export async function* wordChunks(source: Source, start: number, line: () => number): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of source.chunks(start)) {
    let end = chunk.length;
    while (end > 0 && (chunk[end - 1] as number) > SPACE) end--;
    // Only the word that the last chunk cut is copied.
    const joinAt = rest.length === 0 || end === 0 ? 0 : chunk.findIndex((byte) => byte <= SPACE) + 1;
    if (joinAt > 0) yield Buffer.concat([rest, chunk.subarray(0, joinAt)]);
    if (end > joinAt) yield chunk.subarray(joinAt, end);
    rest = end > 0 ? chunk.subarray(end) : Buffer.concat([rest, chunk]);
    if (rest.length > MAX_LINE_BYTES) throw lineTooLong(source.name, line());
  }
  if (rest.length > 0) yield rest;
}
