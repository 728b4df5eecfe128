import { InputError } from '../../../spec/base/input-error.ts';
import { latin1Bytes, latin1Text } from '../../../spec/base/latin1.ts';
import { printable } from '../../../spec/base/printable.ts';
import { utf8Text } from '../byte-source.ts';
import { type ChangeSink, type LogicLevel, UNKNOWN } from '../changes.ts';
import { NEWLINE, SPACE } from '../text-chunks.ts';
import type { VcdHeader } from './header.ts';
import { createVcdScanner, UNWANTED, type VcdClock, type VcdScanner } from './vcd-scanner.ts';

const HASH = 0x23;
const DOLLAR = 0x24;
const ZERO = 0x30;
const NOT_A_LEVEL = 3;
const LONGEST_PACKED_ID = 3;

/** The level of each value character. A released line reads high, as these buses have pull-ups. */
const LEVELS = new Uint8Array(256).fill(NOT_A_LEVEL);
for (const [level, characters] of ['0lL', '1hHzZ', 'xXuUwW-'].entries()) {
  for (const character of latin1Bytes(characters)) LEVELS[character] = level;
}

interface Tap {
  readonly index: number;
  readonly bit: number;
}

/** Reads the value changes word by word. Where it can, it lets the faster scanner take runs of plain ones. */
export class VcdBody {
  line: number;
  timeNs = 0;
  private readonly taps = new Map<number | string, Tap[]>();
  private readonly scanner: VcdScanner | undefined;
  /** This holds a vector, real or string value until its identifier follows. */
  private value: Uint8Array | undefined;
  private inComment = false;
  private readonly fileName: string;
  private readonly clock: VcdClock;
  private readonly sink: ChangeSink;

  constructor(fileName: string, header: VcdHeader, clock: VcdClock, wanted: readonly number[], sink: ChangeSink) {
    this.fileName = fileName;
    this.clock = clock;
    this.sink = sink;
    this.line = header.bodyLine;
    const tapsById = new Map([...header.ids].map((id): [string, Tap[]] => [id, []]));
    for (const [index, channel] of wanted.entries()) {
      const wire = header.channels[channel];
      if (wire) tapsById.get(wire.id)?.push({ index, bit: wire.bit });
    }
    const plainIds = new Map<string, number>();
    for (const [id, taps] of tapsById) {
      this.taps.set(idKey(latin1Bytes(id), 0, id.length), taps);
      if (taps.every(({ bit }) => bit === 0)) plainIds.set(id, taps[0]?.index ?? UNWANTED);
    }
    this.scanner = createVcdScanner(clock, LEVELS, plainIds, sink);
  }

  /** Whether the last word left something unfinished. */
  get midStatement(): boolean {
    return this.value !== undefined || this.inComment;
  }

  scan(bytes: Uint8Array): void {
    const scanner = (bytes.at(-1) as number) <= SPACE ? this.scanner : undefined;
    scanner?.load(bytes);
    for (let at = 0; at < bytes.length; ) {
      if (scanner && !this.midStatement) at = scanner.scan(at, this);
      const start = at;
      while (at < bytes.length && (bytes[at] as number) > SPACE) at++;
      if (at > start) this.takeWord(bytes, start, at);
      else if (at < bytes.length && bytes[at++] === NEWLINE) this.line++;
    }
    // The value is copied, because the next chunk overwrites this one.
    this.value &&= this.value.slice();
  }

  private takeWord(bytes: Uint8Array, start: number, end: number): void {
    const first = bytes[start] as number;
    const level = LEVELS[first] as number;
    if (this.midStatement) this.takeOtherWord(bytes, start, end);
    else if (first === HASH) this.takeTime(bytes, start, end);
    else if (level === NOT_A_LEVEL || end === start + 1) this.takeOtherWord(bytes, start, end);
    else {
      for (const { index, bit } of this.tapsOf(bytes, start + 1, end)) {
        this.sink.change(this.timeNs, index, bit === 0 || first !== ZERO + 1 ? (level as LogicLevel) : 0);
      }
    }
  }

  private takeTime(bytes: Uint8Array, start: number, end: number): void {
    const { tickNs, originTicks } = this.clock;
    const text = latin1Text(bytes.subarray(start + 1, end));
    // A dump of the starting values at 0 may come before the first date.
    const isDate = originTicks > 0n && /^0*[1-9]\d*$/.test(text);
    const timeNs = Number(isDate ? BigInt(text) - originTicks : text) * tickNs;
    if (end === start + 1 || !Number.isFinite(timeNs)) this.refuse('cannot read the time', bytes, start, end);
    if (timeNs < this.timeNs) this.refuse('time runs backwards at', bytes, start, end);
    this.timeNs = timeNs;
  }

  private takeOtherWord(bytes: Uint8Array, start: number, end: number): void {
    const first = bytes[start] as number;
    if (this.value) {
      for (const { index, bit } of this.tapsOf(bytes, start, end)) {
        this.sink.change(this.timeNs, index, vectorBit(this.value, bit));
      }
      this.value = undefined;
    } else if (this.inComment || first === DOLLAR) {
      // The values inside $dumpvars and the other $dump sections are ordinary changes. Any other section is skipped.
      const word = latin1Text(bytes.subarray(start, end));
      this.inComment = word !== '$end' && (this.inComment || !/^\$(dump|enddefinitions)/.test(word));
    } else if ('bBrRsS'.includes(String.fromCharCode(first))) this.value = bytes.subarray(start + 1, end);
    else if (LEVELS[first] !== NOT_A_LEVEL) this.value = bytes.subarray(start, end);
    else this.refuse('expected a time or a value change, not', bytes, start, end);
  }

  private tapsOf(bytes: Uint8Array, start: number, end: number): Tap[] {
    const taps = this.taps.get(idKey(bytes, start, end));
    return taps ?? this.refuse('no signal is declared with the identifier', bytes, start, end);
  }

  private refuse(problem: string, bytes: Uint8Array, start: number, end: number): never {
    const word = printable(utf8Text(bytes.subarray(start, end)), 40);
    throw new InputError(`${this.fileName}, line ${this.line}: ${problem} "${word}"`);
  }
}

function idKey(bytes: Uint8Array, start: number, end: number): number | string {
  if (end - start > LONGEST_PACKED_ID) return latin1Text(bytes.subarray(start, end));
  let packed = 0;
  for (let at = start; at < end; at++) packed = (packed << 8) | (bytes[at] as number);
  return packed;
}

/** A value with too few digits is extended to the left with 0, or with x or z when it starts with that. */
function vectorBit(value: Uint8Array, bit: number): LogicLevel {
  const character = value[value.length - 1 - bit] ?? (value[0] === ZERO + 1 ? ZERO : (value[0] ?? 0));
  return Math.min(LEVELS[character] as number, UNKNOWN) as LogicLevel;
}
