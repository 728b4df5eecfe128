import { say } from '../../../reports/messages/message.ts';
import { type ByteLog, FrameCollector, LogError, unreadable } from './byte-log.ts';

/** What a terminal or a sketch puts before the bytes. */
const PREFIXES = [
  // A time of day needs decimals, brackets or following text, as it could otherwise be three bytes.
  /[[(]?(?:\d{4}-\d\d-\d\d[T ])?\d\d?:\d\d:\d\d(?:[.,:]\d{3,}[\])]?|[\])]|(?=\s+(?:->|[^\d\s])))/,
  /[[(]?\s*\d+\.\d+\s*(?:[mu]?s\b)?[\])]?/,
  /\[\s*\d+\s*[mu]?s\]|[1-9]\d{2,}\s*(?:[mu]?s)?:/,
  // Digits that a START follows are a count of ticks, not a run of bytes.
  /\d{3,}(?:\s*[mu]s)?(?=[\s,]+(?:s|start)\s)/,
  // ESP-IDF's level, time and tag.
  /[EWIDV] \(\d+\) [\w.-]+:/,
  /(?:i2c|spi|[rt]x|frame|bytes|data|sen[td]|mosi|dio)\s*\d*:/,
];
const PREFIX = new RegExp(`^(?:\\s*(?:${PREFIXES.map(({ source }) => source).join('|')})\\s*(?:->|[:,])?){1,2}`, 'i');
const LINE_NUMBER = /^\s*(\d+)[:.)]\s/;
const COLOUR_CODE = /\p{Cc}\[[\d;]*m/gu;
/** A stream file's repeat count, as in `0x00:4`, stays in its word, so that it is refused and not taken for a byte. */
const WORD = /0x\w+:\d+\b|[[\]+;-]|[^\s,:|"{}()[\]+;-]+/gi;
const BYTE = /^(?:0x|\$)?([0-9a-f]{1,2})h?([rw]?)$/i;
const RUN = /^(?:0x)?((?:[0-9a-f]{2}){2,})$/i;
const SPELLINGS: Readonly<Record<Mark, string>> = {
  start: 's start [',
  restart: 'sr rs restart',
  stop: 'p stop ]',
  A: 'ack +',
  N: 'n na nak nack',
  write: 'w wr write',
  read: 'r rd read',
};
const MARKS = new Map(
  Object.entries(SPELLINGS).flatMap(([mark, words]) => words.split(' ').map((word) => [word, mark as Mark])),
);
/** Saleae Logic 1 can put all its channels in one column of hex, which is a raw capture and not a log. */
const PACKED_LEVELS = /data ?\[(hex|bin|dec)/i;
const HINT = 'Expected a byte in hex, such as 3F, or S, P, W, R, A or N.';

type Mark = 'start' | 'restart' | 'stop' | 'A' | 'N' | 'write' | 'read';

/** What a word means depends on the rest of the file. */
interface Dialect {
  readonly hasStarts: boolean;
  readonly hasStops: boolean;
  /** `r` is a direction, and not a stream file's read. */
  readonly rIsDirection: boolean;
  /** `A` is an ACK, and not 0x0A. */
  readonly aIsAck: boolean;
  /** `-` is a NACK, and not a separator. */
  readonly dashIsNack: boolean;
}

/** Whether these first lines of a file are bytes in hex, with or without a sniffer's marks. */
export function looksLikeHexLines(lines: readonly string[]): boolean {
  const filled = withoutLineNumbers(lines)
    .map(wordsOf)
    .filter((words) => words.length > 0);
  if (PACKED_LEVELS.test(lines[0] ?? '') || filled.filter(areLevels).length >= filled.length / 3) return false;
  const readable = filled.filter((words) => unknownIn(words) === undefined);
  return readable.length >= filled.length / 2 && readable.some((words) => words.some(isBytes));
}

/** Reads a frame a line, such as `C0 3F 06`, or frames between marks, such as `S 68 A 3F A P` and `[68+3F+]`. */
export function readHexLines(typed: readonly string[]): ByteLog {
  const lines = withoutLineNumbers(typed);
  const dialect = dialectOf(lines);
  const collector = new FrameCollector();
  let [titles, begun] = [0, false];
  for (const [at, text] of lines.entries()) {
    const words = wordsOf(text);
    if (!begun && isTitle(words)) titles++;
    else if (words.length > 0) {
      takeLine(collector, dialect, words, at + 1);
      // Only the first line can be the rest of a frame that began before the log.
      collector.mayJoinLate = false;
      begun = true;
    }
  }
  collector.close('cut');
  return {
    format: dialect.hasStarts ? 'sniffer log' : 'hex lines',
    frames: collector.frames,
    remarks: titles > 0 ? [say('capture.title-lines', { count: titles })] : [],
  };
}

/** Leading numbers that never decrease are line numbers or times. If each has two digits they may be bytes, as in `68: 3F`. */
function withoutLineNumbers(lines: readonly string[]): readonly string[] {
  let [last, isCount] = [0, false];
  for (const line of lines) {
    const label = LINE_NUMBER.exec(line)?.[1];
    if (label === undefined) {
      const words = wordsOf(line);
      if (words.length > 0 && !isTitle(words)) return lines;
    } else {
      // A hex dump's offsets are padded, and its rows are not frames.
      if (Number(label) < last || /^0\d/.test(label)) return lines;
      last = Number(label);
      isCount ||= label.length !== 2;
    }
  }
  return isCount ? lines.map((line) => line.replace(LINE_NUMBER, '')) : lines;
}

function takeLine(collector: FrameCollector, dialect: Dialect, words: readonly string[], line: number): void {
  const unknown = unknownIn(words) ?? (dialect.rIsDirection ? undefined : words.find((word) => word === 'r'));
  if (unknown !== undefined) throw unreadable(unknown, line, HINT);
  if (!dialect.hasStarts) collector.open(line);
  for (const word of words) {
    // A byte has one ACK, so an A after that is 0x0A as Arduino prints it.
    const isAnswered = (collector.current?.acks.at(-1) ?? '?') !== '?';
    const mark = isAnswered && /^a$/i.test(word) ? undefined : markOf(word, dialect);
    if (mark) takeMark(collector, dialect, mark, line);
    else if (word !== '-') {
      const [, digits = RUN.exec(word)?.[1] ?? '', direction] = BYTE.exec(word) ?? [];
      for (const pair of digits.match(/..?/g) ?? []) collector.byte(Number.parseInt(pair, 16), line);
      if (direction) takeMark(collector, dialect, markOf(direction) as Mark, line);
    }
  }
  if (!dialect.hasStarts || !dialect.hasStops) collector.close();
}

function takeMark(collector: FrameCollector, { hasStops }: Dialect, mark: Mark, line: number): void {
  const { current } = collector;
  if (mark === 'start' || mark === 'restart')
    collector.open(line, 0, hasStops || mark === 'restart' ? 'restart' : 'closed');
  else if (mark === 'stop') collector.close();
  else if (mark === 'A' || mark === 'N') {
    if (current?.bytes.length !== 0) collector.ack(mark);
  } else if (current && current.bytes.length > 1) throw new LogError('W and R belong beside the address.', line);
  else if (current) current.direction = mark;
}

function wordsOf(line: string): string[] {
  const content = line
    .replace(COLOUR_CODE, '')
    .replace(/(#|\/\/|```).*/, '')
    .replace(PREFIX, '');
  if (/^[\s=*_-]*$/.test(content)) return [];
  return spelledOut(content.replace(/[;\s]{1,64}$/, '').trim()).match(WORD) ?? [];
}

/** Turns the notations of particular tools into the usual one. */
function spelledOut(text: string): string {
  // The terminal of Saleae Logic 2 shows only the address's ACK.
  const terminal = /^(write|read) to (0x\w\w) (n?ac?k)\s*(?:data:(.*))?$/.exec(text);
  if (terminal) return `S ${terminal[2]} ${terminal[1]} ${terminal[3]} ${terminal[4] ?? ''} P`;
  // Sniffers for small boards print with no spaces, in hex or in binary.
  if (/^s[0-9A-F]{2}[an]/.test(text)) return text.replace(/[a-z]/g, (mark) => ` ${mark === 'a' ? '+' : mark} `);
  if (/^S[01]{7}[RW][+-]/.test(text)) {
    const spaced = text.replaceAll('S', ' S ').replaceAll('s', ' P ');
    return spaced.replace(/[01]{7,8}/g, (bits) => `0x${Number.parseInt(bits, 2).toString(16)} `);
  }
  // sigrok's short labels are AW and AR for an address, and DW and DR for data.
  return text.replace(/\bA([RW]): ?(\w\w)/g, '$2 $1').replace(/\bD[RW]:/g, '');
}

function dialectOf(lines: readonly string[]): Dialect {
  let [hasStarts, hasStops, hasPlus, rIsDirection, alternates] = [false, false, false, false, true];
  for (const line of lines) {
    const words = wordsOf(line);
    if (isTitle(words)) continue;
    hasStarts ||= words.some((word) => markOf(word) === 'start');
    hasStops ||= words.some((word) => markOf(word) === 'stop');
    rIsDirection ||= words.includes('w');
    hasPlus ||= words.includes('+');
    const rest = words.filter((word) => !/^[rw]$/i.test(word));
    alternates &&= rest.length % 2 === 0 && rest.every((word, at) => at % 2 === 0 || /^[an]$/i.test(word));
  }
  const hasShortBytes = (): boolean => lines.some((line) => wordsOf(line).some((word) => /^[0-9b-f]$/i.test(word)));
  const marksAcks = (): boolean => lines.some((line) => /\bA\s+(P|Sr?)\b|\bS\s+\w+\s+([RW]\s+)?A\b/i.test(line));
  const aIsAck = alternates || (hasStarts && (marksAcks() || !hasShortBytes()));
  return { hasStarts, hasStops, rIsDirection, aIsAck, dashIsNack: hasStarts || hasPlus };
}

function markOf(word: string, dialect?: Dialect): Mark | undefined {
  if (word === '-') return dialect?.dashIsNack ? 'N' : undefined;
  if (word === 'A' || word === 'a') return dialect?.aIsAck ? 'A' : undefined;
  return MARKS.get(word.toLowerCase());
}

/** Recognises a row of a raw capture, whose 0s and 1s would also pass for hex. */
function areLevels(words: readonly string[]): boolean {
  const levels = words.filter((word) => word === '0' || word === '1').length;
  const others = words.length - levels;
  return (
    levels > 0 &&
    (levels >= 2 || others === 0 || /^\d{3}|^0$/.test(words[0] ?? '')) &&
    !words.some((word) => /^(0x|[a-f]\w$|\d[a-f]$|s$)/i.test(word))
  );
}

function isBytes(word: string): boolean {
  return BYTE.test(word) || RUN.test(word);
}

/**
 * Finds the first word that is neither a mark nor bytes. A run such as `C03F06` counts as bytes only on its own,
 * because beside other bytes it is more likely a time or an offset.
 */
function unknownIn(words: readonly string[]): string | undefined {
  const values = words.filter((word) => word !== '-' && markOf(word) === undefined);
  return values.find((word) => !BYTE.test(word) && !(values.length === 1 && RUN.test(word)));
}

/** A title, such as a banner or a heading, has a word of prose and is not mostly bytes. */
function isTitle(words: readonly string[]): boolean {
  const prose = words.filter((word) => /\p{L}{3}|\p{Script=Han}/u.test(word) && !isBytes(word) && !markOf(word));
  return prose.length > 0 && words.filter((word) => word.length > 1 && BYTE.test(word)).length < prose.length;
}
