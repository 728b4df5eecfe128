import type { Int } from './int.ts';

/** A longer frame is clipped. */
const MAX_BITS: Int = 9 << 16;
/** This count of known bits says that all are known, as no frame has so many. */
export const ALL_KNOWN: Int = 0x7fffffff;
/** Stands for an ACK slot whose level is not known. */
export const UNSEEN: Int = 2;

/** The places in `packed`. From `FIRST_BYTE` on, each holds a byte and, above it, the level of its ACK slot. */
export const BYTE_COUNT: Int = 0;
export const CUT_BITS: Int = 1;
export const CUT_VALUE: Int = 2;
export const CLIPPED: Int = 3;
export const FIRST_BYTE: Int = 4;
export const PACKED_LENGTH: Int = FIRST_BYTE + (MAX_BITS >> 3);

/** The bits of the open frame. They become bytes only at its close, when doubtful clocks can be settled. */
export class FrameBits {
  count: Int = 0;
  /** A byte takes nine clocks where there is an ACK slot, and otherwise eight. */
  readonly slots: Int;
  /** The frame that `pack` last made, as plain numbers that can leave WebAssembly. */
  readonly packed: Int32Array = new Int32Array(PACKED_LENGTH);
  private readonly levels: Uint8Array = new Uint8Array(MAX_BITS);
  private readonly msbFirst: boolean;

  constructor(msbFirst: boolean, hasAck: boolean) {
    this.slots = hasAck ? 9 : 8;
    this.msbFirst = msbFirst;
  }

  /** Whether the packed frame has at most one clock. Setting up the pins makes such frames. */
  get isSetUpGlitch(): boolean {
    return this.packed[BYTE_COUNT] === 0 && (this.packed[CUT_BITS] as Int) <= 1;
  }

  get endsInsideByte(): boolean {
    return this.packed[CUT_BITS] !== 0;
  }

  /** @inline */
  push(level: Int): void {
    if (this.count < MAX_BITS) this.levels[this.count] = level;
    this.count++;
  }

  pushValue(value: Int, width: Int): void {
    for (let bit = 0; bit < width; bit++) this.push((value >> (this.msbFirst ? width - 1 - bit : bit)) & 1);
  }

  valueAt(start: Int, width: Int): Int {
    const levels = this.levels;
    const step = this.msbFirst ? 1 : -1;
    let value = 0;
    let at = this.msbFirst ? start : start + width - 1;
    for (let left = width; left > 0; left--, at += step) value = (value << 1) | ((levels[at] as Int) & 1);
    return value;
  }

  /** Whether a whole byte is lost if only the first `known` bits can be read. */
  hidesByte(known: Int): boolean {
    return known < this.count && known - (known % this.slots) + 8 <= this.count;
  }

  /** Makes bytes of the bits from `start` up to `end`. A byte is whole at its eighth bit. */
  pack(start: Int, end: Int): void {
    const packed = this.packed;
    const clipped = end > MAX_BITS;
    const kept = clipped ? MAX_BITS : end;
    let bytes = 0;
    let at = start;
    for (; at + 8 <= kept; at += this.slots) {
      const ack = this.slots === 8 || at + 8 === kept ? UNSEEN : (this.levels[at + 8] as Int);
      packed[FIRST_BYTE + bytes++] = this.valueAt(at, 8) | (ack << 8);
    }
    const cutBits = at < kept && !clipped ? kept - at : 0;
    packed[BYTE_COUNT] = bytes;
    packed[CUT_BITS] = cutBits;
    packed[CUT_VALUE] = this.valueAt(at, cutBits);
    packed[CLIPPED] = clipped ? 1 : 0;
  }
}
