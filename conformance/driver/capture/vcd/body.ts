import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { type ChangeSink, type Level, UNKNOWN } from '../capture.ts';
import type { VcdHeader } from './header.ts';
import { NEWLINE, SPACE } from './words.ts';

const HASH = 0x23;
const DOLLAR = 0x24;
const ZERO = 0x30;
const NOT_A_LEVEL = 3;
const LONGEST_PACKED_ID = 3;

/** The level of each value character. A released line reads high, as these buses have pull-ups. */
const LEVELS = new Uint8Array(256).fill(NOT_A_LEVEL);
for (const [level, characters] of ['0lL', '1hHzZ', 'xXuUwW-'].entries()) {
  for (const character of Buffer.from(characters)) LEVELS[character] = level;
}

interface Tap {
  readonly channel: number;
  readonly bit: number;
}

/** Scans the value changes byte by byte, making no string for a time or a one-bit value. */
export class VcdBody {
  line: number;
  timeNs = 0;
  private readonly taps = new Map<number | string, Tap[]>();
  /** The same for identifiers of one character, which nearly every analyser uses. */
  private readonly shortTaps: (Tap[] | undefined)[] = new Array(256).fill(undefined);
  /** A vector, real or string value that waits for its identifier. */
  private value: Buffer | undefined;
  private inComment = false;
  private readonly fileName: string;
  private readonly tickNs: number;
  private readonly sink: ChangeSink;

  constructor(fileName: string, header: VcdHeader, tickNs: number, wanted: readonly number[], sink: ChangeSink) {
    this.fileName = fileName;
    this.tickNs = tickNs;
    this.sink = sink;
    this.line = header.bodyLine;
    const tapsById = new Map([...header.ids].map((id): [string, Tap[]] => [id, []]));
    for (const channel of wanted) {
      const wire = header.channels[channel];
      if (wire) tapsById.get(wire.id)?.push({ channel, bit: wire.bit });
    }
    for (const [id, taps] of tapsById) {
      if (id.length === 1) this.shortTaps[id.charCodeAt(0)] = taps;
      else this.taps.set(idKey(Buffer.from(id, 'latin1'), 0, id.length), taps);
    }
  }

  /** Whether the last word left something unfinished. */
  get midStatement(): boolean {
    return this.value !== undefined || this.inComment;
  }

  scan(bytes: Buffer): void {
    const length = bytes.length;
    for (let at = 0; at < length; ) {
      const first = bytes[at] as number;
      if (first <= SPACE) {
        if (first === NEWLINE) this.line++;
        at++;
        continue;
      }
      const start = at++;
      const plain = this.value === undefined && !this.inComment;
      if (plain && first === HASH) {
        at = this.scanTime(bytes, start);
        continue;
      }
      while (at < length && (bytes[at] as number) > SPACE) at++;
      const level = LEVELS[first] as number;
      if (plain && level !== NOT_A_LEVEL && at > start + 1) {
        const taps = this.tapsOf(bytes, start + 1, at);
        for (let index = 0; index < taps.length; index++) {
          const { channel, bit } = taps[index] as Tap;
          this.sink.change(this.timeNs, channel, bit === 0 || first !== ZERO + 1 ? (level as Level) : 0);
        }
      } else this.takeOtherWord(bytes, start, at);
    }
  }

  private scanTime(bytes: Buffer, start: number): number {
    let ticks = 0;
    let at = start + 1;
    for (; at < bytes.length; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit < 0 || digit > 9) break;
      ticks = ticks * 10 + digit;
    }
    const digitsEnd = at;
    while (at < bytes.length && (bytes[at] as number) > SPACE) at++;
    if (at > digitsEnd) ticks = Number(bytes.toString('latin1', start + 1, at));
    const timeNs = ticks * this.tickNs;
    if (at === start + 1 || !Number.isFinite(timeNs)) this.refuse('cannot read the time', bytes, start, at);
    if (timeNs < this.timeNs) this.refuse('time runs backwards at', bytes, start, at);
    this.timeNs = timeNs;
    return at;
  }

  private takeOtherWord(bytes: Buffer, start: number, end: number): void {
    const first = bytes[start] as number;
    if (this.value) {
      for (const { channel, bit } of this.tapsOf(bytes, start, end)) {
        this.sink.change(this.timeNs, channel, vectorBit(this.value, bit));
      }
      this.value = undefined;
    } else if (this.inComment || first === DOLLAR) {
      // The values inside $dumpvars and its kin are ordinary changes; any other section is skipped.
      const word = bytes.toString('latin1', start, end);
      this.inComment = word !== '$end' && (this.inComment || !/^\$(dump|enddefinitions)/.test(word));
    } else if ('bBrRsS'.includes(String.fromCharCode(first))) this.value = bytes.subarray(start + 1, end);
    else if (LEVELS[first] !== NOT_A_LEVEL) this.value = bytes.subarray(start, end);
    else this.refuse('expected a time or a value change, not', bytes, start, end);
  }

  private tapsOf(bytes: Buffer, start: number, end: number): Tap[] {
    const taps = end === start + 1 ? this.shortTaps[bytes[start] as number] : this.taps.get(idKey(bytes, start, end));
    return taps ?? this.refuse('no signal is declared with the identifier', bytes, start, end);
  }

  private refuse(problem: string, bytes: Buffer, start: number, end: number): never {
    const word = printable(bytes.toString('utf8', start, end), 40);
    throw new InputError(`${this.fileName}, line ${this.line}: ${problem} "${word}"`);
  }
}

function idKey(bytes: Buffer, start: number, end: number): number | string {
  return end - start > LONGEST_PACKED_ID ? bytes.toString('latin1', start, end) : bytes.readUIntBE(start, end - start);
}

/** A short value extends to the left with 0, or with x or z when it starts so. */
function vectorBit(value: Buffer, bit: number): Level {
  const character = value[value.length - 1 - bit] ?? (value[0] === ZERO + 1 ? ZERO : (value[0] ?? 0));
  return Math.min(LEVELS[character] as number, UNKNOWN) as Level;
}
