import { isFiller, splitRow } from '../csv/cells.ts';
import { LogError, unreadable } from './byte-log.ts';

/** Matches PulseView's `12-34 I²C: Address/data: Start` and sigrok-cli's `i2c-1: Start`, with or without the samples. */
const ANNOTATION = /^\s*(?:(\d+)-(\d+)\s+)?([^:]{1,40}):(?: +(.*?))?\s*$/;
/** A file that is not in UTF-8 may have lost the ². */
const I2C = /^i(2|²|\?|\uFFFD+)c(-\d+)?$/i;
const SPI = /^spi(-\d+)?$/i;
/** DSView has sigrok's decoders, and exports each of their rows as a column. */
const DSVIEW_HEADER = /^\W*id\W+time ?\[\w+\]/i;
const DSVIEW_COLUMN = /^(?:\d+: ?)?([^:]+): ?(address\/data|m[io]s[io] transfers?)$/i;

export interface Annotation {
  readonly line: number;
  /** Its first and last samples, where the file gives them. */
  readonly start: number | undefined;
  readonly end: number | undefined;
  /** The text starts with the name of its row, where the file gives that. */
  readonly text: string;
}

export function looksLikeAnnotations(lines: readonly string[]): boolean {
  return lines.some((line) => {
    const [, start, , name = ''] = ANNOTATION.exec(line) ?? [];
    // A debug print such as "SPI: C0 3F" is not sigrok's: it has neither samples nor the number of a decoder.
    const isSigrok = start !== undefined || /-\d+$/.test(name) || /: (Address|M[IO]S[IO] (transfer|data))/.test(line);
    return DSVIEW_HEADER.test(line) ? /data|i.c|spi/i.test(line) : isSigrok && (I2C.test(name) || SPI.test(name));
  });
}

/** The annotations of one I2C or SPI decoder. `wires` picks one where a file has both. */
export function readAnnotations(
  lines: readonly string[],
  wires: number,
): { decoder: 'I2C' | 'SPI'; list: Annotation[] } {
  const byDecoder = new Map<string, Annotation[]>();
  const headerAt = lines.findIndex((line) => DSVIEW_HEADER.test(line));
  for (const [name, annotation] of headerAt < 0 ? sigrokLines(lines) : dsviewRows(lines, headerAt)) {
    if (!byDecoder.get(name)?.push(annotation)) byDecoder.set(name, [annotation]);
  }
  const named = (kind: RegExp): string[] => [...byDecoder.keys()].filter((name) => kind.test(name));
  const isSpi = named(SPI).length > 0 && (wires === 3 || named(I2C).length === 0);
  const [name, ...others] = named(isSpi ? SPI : I2C);
  if (name === undefined) {
    throw new LogError("this is a decoder's export with no row of I2C bytes or SPI transfers. Export that row.");
  }
  if (others.length > 0) throw new LogError("the file holds more than one bus. Export only the display's decoder.");
  const list = byDecoder.get(name) ?? [];
  // PulseView may write all the annotations of one class before those of the next.
  if (!isSpi && list.every(({ start }) => start !== undefined)) list.sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
  return { decoder: isSpi ? 'SPI' : 'I2C', list };
}

function* sigrokLines(lines: readonly string[]): Generator<[decoder: string, Annotation]> {
  let begun = false;
  for (const [at, content] of lines.entries()) {
    const [, start, end, name, text = ''] = ANNOTATION.exec(content) ?? [];
    if (name !== undefined) {
      begun ||= I2C.test(name) || SPI.test(name);
      const samples = { start: start ? Number(start) : undefined, end: end ? Number(end) : undefined };
      yield [name, { line: at + 1, ...samples, text: text.replaceAll('"', '') }];
    } else if (begun && !isFiller(content))
      throw unreadable(content, at + 1, 'Expected an annotation, such as "i2c-1: Start".');
  }
}

function* dsviewRows(lines: readonly string[], headerAt: number): Generator<[decoder: string, Annotation]> {
  const header = lines[headerAt] as string;
  const separator = /[,;\t]/.exec(header)?.[0] ?? ',';
  const columns = splitRow(header, separator).map((heading) => DSVIEW_COLUMN.exec(heading));
  for (let at = headerAt + 1; at < lines.length; at++) {
    for (const [column, cell] of splitRow(lines[at] as string, separator).entries()) {
      const [, name, row] = columns[column] ?? [];
      if (name && cell) yield [name, { line: at + 1, start: undefined, end: undefined, text: `${row}: ${cell}` }];
    }
  }
}
