import { say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { plainPunctuation } from '../../../spec/base/punctuation.ts';
import type { Source } from '../source.ts';
import { lineBatches } from '../text-chunks.ts';
import { looksLikeAnnotations } from './annotations.ts';
import { type ByteLog, LogError } from './byte-log.ts';
import { looksLikeHexLines, readHexLines } from './hex-lines.ts';
import { readSaleae } from './saleae.ts';
import { looksLikeSaleaeTable } from './saleae-table.ts';
import { readSigrok } from './sigrok.ts';

/** A log is held whole, since it may be out of order and is read more than once. */
const MAX_BYTES = 64 * 2 ** 20;
const MAX_LINES = 1_000_000;
const LINES_FOR_FORMAT = 100;
const LONGEST_LINE_FOR_FORMAT = 2000;
/** Long runs of spaces are shortened, because some patterns would take quadratic time on them. */
const LONG_SPACE = /\s{64,}/g;
const CUT_BYTE = /\b0x[0-9a-f]?$/i;

type Reader = (lines: readonly string[], wires: number) => ByteLog;

/** Whether these first lines of a file are a decoder's table, a sniffer's log or lines of hex. */
export function looksLikeLog(lines: readonly string[]): boolean {
  return readerFor(lines) !== undefined;
}

/** Reads a file that `looksLikeLog`, for a chip with this many wires. */
export async function readLog(source: Source, wires: number): Promise<ByteLog> {
  if (source.size > MAX_BYTES) throw tooLong(source.name);
  const lines: string[] = [];
  let unterminated = false;
  for await (const batch of lineBatches(source)) {
    for (const line of batch.lines) lines.push(plainLine(line));
    if (lines.length > MAX_LINES) throw tooLong(source.name);
    unterminated = batch.unterminated;
  }
  const log = readLines(lines, unterminated, source.name, wires);
  return { ...log, truncation: log.truncation ?? source.truncation };
}

/** Reads a log from a text, or gives nothing when the text is not a log. */
export function readLogText(text: string, name: string, wires: number): ByteLog | undefined {
  const lines = text.split(/\r\n?|\n/, MAX_LINES + 1).map(plainLine);
  if (!looksLikeLog(lines)) return undefined;
  if (lines.length > MAX_LINES) throw tooLong(name);
  return readLines(lines, lines.at(-1) !== '', name, wires);
}

function readLines(lines: readonly string[], unterminated: boolean, name: string, wires: number): ByteLog {
  const read = readerFor(lines) ?? readHexLines;
  const withoutLast = (): ByteLog => ({
    ...read(lines.slice(0, -1), wires),
    truncation: say('capture.truncated-at-line', { file: name, line: lines.length }),
  });
  try {
    if (unterminated && endsInsideByte(lines)) return withoutLast();
    return read(lines, wires);
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    // A tool always ends its last line, so an unended bad one was cut. In hex that a person typed, it is only a
    // mistake.
    if (unterminated && error.line === lines.length && read !== readHexLines && lines.length > 2) return withoutLast();
    throw new InputError(`${name}${error.line ? `, line ${error.line}` : ''}: ${error.message}`);
  }
}

function readerFor(lines: readonly string[]): Reader | undefined {
  const first = lines
    .slice(0, LINES_FOR_FORMAT)
    .map((line) =>
      line.length > LONGEST_LINE_FOR_FORMAT ? line.slice(0, LONGEST_LINE_FOR_FORMAT).replace(/\w+$/, '') : line,
    );
  if (looksLikeSaleaeTable(first)) return readSaleae;
  if (looksLikeAnnotations(first)) return readSigrok;
  return looksLikeHexLines(first) ? readHexLines : undefined;
}

/** A file was cut inside a byte if its last byte has under two digits while all the others have two. */
function endsInsideByte(lines: readonly string[]): boolean {
  const last = lines.at(-1) ?? '';
  if (lines.length < 2 || !(CUT_BYTE.test(last) || /\b[0-9a-f]{2} [0-9b-f]$/i.test(last))) return false;
  const short = CUT_BYTE.test(last) ? /\b0x[0-9a-f]\b/i : /(^|\s)[0-9b-f](\s|$)/i;
  return ![...lines.slice(0, -1), last.replace(/\w{1,3}$/, '')].some((line) => short.test(line));
}

function plainLine(line: string): string {
  return plainPunctuation(line).replace(LONG_SPACE, ' ');
}

function tooLong(name: string): InputError {
  return new InputError(
    `${name} is over the limit of 64 MiB and a million lines for decoded bytes. Export a shorter range, or the raw channels.`,
  );
}
