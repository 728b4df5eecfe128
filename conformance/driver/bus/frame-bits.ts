import type { BusFormat, BusFrame } from './bus-frame.ts';

const MAX_BITS = 9 * 2 ** 16;
/** Stands for an ACK slot whose level is not known. */
export const UNSEEN = 2;

/** The bits of the open frame. They become bytes only at its close, when doubtful clocks can be settled. */
export class FrameBits {
  count = 0;
  /** Clocks for one byte: nine where there is an ACK slot. */
  readonly slots: number;
  private readonly levels = new Uint8Array(MAX_BITS);
  private readonly msbFirst: boolean;

  constructor({ order, ack }: BusFormat) {
    this.slots = ack ? 9 : 8;
    this.msbFirst = order === 'msb';
  }

  push(level: number): void {
    if (this.count < MAX_BITS) this.levels[this.count] = level;
    this.count++;
  }

  pushValue(value: number, width: number): void {
    for (let bit = 0; bit < width; bit++) this.push((value >> (this.msbFirst ? width - 1 - bit : bit)) & 1);
  }

  valueAt(start: number, width = 8): number {
    let value = 0;
    for (let bit = 0; bit < width; bit++) {
      value |= ((this.levels[start + bit] as number) & 1) << (this.msbFirst ? width - 1 - bit : bit);
    }
    return value;
  }

  /** The bits from `start` up to `end` as a frame. A byte is whole at its eighth bit. */
  toFrame(
    start: number,
    end: number,
    startNs: number,
    endNs: number,
    joinedLate: boolean,
    ending: BusFrame['ending'],
  ): BusFrame {
    const kept = Math.min(end, MAX_BITS);
    // The record keeps these, and an array that grows takes several times the room.
    const bytes = new Array<number>(Math.max(0, Math.floor((kept - start - 8) / this.slots) + 1));
    let acks = '';
    let at = start;
    for (let index = 0; index < bytes.length; index++, at += this.slots) {
      bytes[index] = this.valueAt(at);
      if (this.slots === 8 || at + 8 >= kept || this.levels[at + 8] === UNSEEN) continue;
      acks = acks.padEnd(index, '?') + (this.levels[at + 8] ? 'N' : 'A');
    }
    const clipped = end > MAX_BITS;
    const cut = at < kept && !clipped ? { value: this.valueAt(at, kept - at), bits: kept - at } : undefined;
    return { startNs, endNs, bytes, acks, cut, joinedLate, ending, clipped };
  }
}
