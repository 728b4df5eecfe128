import type { ChangeSink, Level } from '../capture.ts';

const WORD_BYTES = 4;

/** Finds the changes in raw samples of `unitSize` bytes each, in which channel bit b is bit b % 8 of byte b >> 3. */
export class SampleScanner {
  /** How many samples have been scanned. */
  samples = 0;
  private rest: Uint8Array = new Uint8Array(0);
  private readonly mask: Uint8Array;
  private readonly last: Uint8Array;
  private readonly channelOfBit: Int32Array;
  private readonly unitSize: number;
  private readonly sampleNs: number;
  private readonly sink: ChangeSink;

  /** `bits` gives the bit of each wanted channel. */
  constructor(unitSize: number, sampleNs: number, bits: ReadonlyMap<number, number>, sink: ChangeSink) {
    this.unitSize = unitSize;
    this.sampleNs = sampleNs;
    this.sink = sink;
    this.mask = new Uint8Array(unitSize);
    this.last = new Uint8Array(unitSize);
    this.channelOfBit = new Int32Array(unitSize * 8);
    for (const [channel, bit] of bits) {
      this.mask[bit >> 3] = (this.mask[bit >> 3] as number) | (1 << (bit & 7));
      this.channelOfBit[bit] = channel;
    }
  }

  scan(chunk: Uint8Array): void {
    const bytes = this.rest.length === 0 ? chunk : Buffer.concat([this.rest, chunk]);
    const end = bytes.length - (bytes.length % this.unitSize);
    this.rest = bytes.subarray(end);
    if (end === 0) return;
    // Making the sample before the first its opposite reports every starting level.
    if (this.samples === 0) this.last.set(this.mask.map((mask, at) => ~(bytes[at] as number) & mask));
    // On an idle bus every sample of a chunk is like its first, and only that one need be looked at.
    const idle = Buffer.compare(bytes.subarray(0, end - this.unitSize), bytes.subarray(this.unitSize, end)) === 0;
    const wordsEnd = !idle && WORD_BYTES % this.unitSize === 0 ? end - (end % WORD_BYTES) : 0;
    if (wordsEnd > 0) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, wordsEnd);
      this.scanWords(view, this.repeated(this.mask), this.repeated(this.last));
      this.last.set(this.mask.map((lane, at) => (bytes[wordsEnd - this.unitSize + at] as number) & lane));
    }
    this.scanSamples(bytes, wordsEnd, idle ? this.unitSize : end);
    this.samples += end / this.unitSize;
  }

  /** Most samples repeat the one before, so they are skipped a word at a time. */
  private scanWords(view: DataView, mask: number, last: number): void {
    const { channelOfBit, sink, sampleNs, unitSize, samples } = this;
    const end = view.byteLength;
    const sampleBits = unitSize * 8;
    const sampleShift = 31 - Math.clz32(sampleBits);
    let before = last;
    for (let at = 0; at < end; at += WORD_BYTES) {
      const word = view.getInt32(at, true) & mask;
      // Each sample is compared with the one before it, which for the first lies in the word before.
      let changed = word ^ (sampleBits === 32 ? before : (word << sampleBits) | (before >>> (32 - sampleBits)));
      before = word;
      if (changed === 0)
        while (at + WORD_BYTES < end && (view.getInt32(at + WORD_BYTES, true) & mask) === word) at += WORD_BYTES;
      for (; changed !== 0; changed &= (changed - 1) | 0) {
        const bit = 31 - Math.clz32(changed & (~changed + 1));
        const sample = samples + ((at * 8 + bit) >> sampleShift);
        sink.change(sample * sampleNs, channelOfBit[bit & (sampleBits - 1)] as number, ((word >>> bit) & 1) as Level);
      }
    }
  }

  private repeated(sample: Uint8Array): number {
    const wrap = this.unitSize - 1;
    const low = (sample[0] as number) | ((sample[1 & wrap] as number) << 8);
    return low | ((sample[2 & wrap] as number) << 16) | ((sample[3 & wrap] as number) << 24);
  }

  private scanSamples(bytes: Uint8Array, start: number, end: number): void {
    const { mask, last, unitSize } = this;
    for (let at = start; at < end; at += unitSize) {
      for (let lane = 0; lane < unitSize; lane++) {
        const byte = (bytes[at + lane] as number) & (mask[lane] as number);
        if (byte !== last[lane]) this.report(this.samples + at / unitSize, lane, byte);
      }
    }
  }

  private report(sample: number, lane: number, byte: number): void {
    for (let changed = byte ^ (this.last[lane] as number); changed !== 0; changed &= changed - 1) {
      const bit = 31 - Math.clz32(changed & -changed);
      const channel = this.channelOfBit[lane * 8 + bit] as number;
      this.sink.change(sample * this.sampleNs, channel, ((byte >> bit) & 1) as Level);
    }
    this.last[lane] = byte;
  }
}
