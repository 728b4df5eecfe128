import { StringDecoder } from 'node:string_decoder';
import { lineTooLong, MAX_LINE_BYTES } from './limits.ts';
import type { Source } from './source.ts';

export interface LineBatch {
  readonly lines: readonly string[];
  /** The number of `lines[0]`, from 1. */
  readonly firstLine: number;
  /** The batch is the file's last line, and that has no line end. */
  readonly unterminated: boolean;
}

/** A text file's lines, a chunk at a time. Any kind of line end is taken. */
export async function* lineBatches(source: Source): AsyncGenerator<LineBatch> {
  const decoder = new StringDecoder('utf8');
  let rest = '';
  let firstLine = 1;
  let endedInReturn = false;
  for await (const chunk of source.chunks(source.textStart())) {
    const text: string = rest + decoder.write(chunk).slice(endedInReturn && chunk[0] === 0x0a ? 1 : 0);
    endedInReturn = text.endsWith('\r');
    const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
    if ((lines[0] as string).length > MAX_LINE_BYTES) throw lineTooLong(source.name, firstLine);
    rest = lines.pop() as string;
    yield { lines, firstLine, unterminated: false };
    firstLine += lines.length;
  }
  if (rest !== '') yield { lines: [rest], firstLine, unterminated: true };
}
