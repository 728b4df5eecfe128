import { BATCH_CAPACITY, putChange } from './batch.ts';

/** Bytes are compared this many at a time. */
const BLOCK_BYTES: i32 = 64;
const WIDEST_SAMPLE: i32 = 128;
/** The wanted bits of a sample, repeated, so that a block's mask can begin at any byte of it. */
const MASKS: usize = memory.data(WIDEST_SAMPLE + BLOCK_BYTES, 16);
const CODE_OF_BIT: usize = memory.data(4 * 8 * WIDEST_SAMPLE, 16);

let unitSize: i32 = 1;
let sampleNs: f64 = 1;
let input: usize = 0;
export let samplesScannedTo: i32 = 0;

/** Gives the address of the input. The host puts the previous sample just below that address. */
export function openSamples(bytesInSample: i32, periodNs: f64, capacity: i32): usize {
  unitSize = bytesInSample;
  sampleNs = periodNs;
  input = heap.alloc(WIDEST_SAMPLE + capacity + BLOCK_BYTES) + WIDEST_SAMPLE;
  return input;
}

export function wantBit(bit: i32, index: i32): void {
  store<i32>(CODE_OF_BIT + 4 * bit, index << 2);
  for (let at = bit >> 3; at < unitSize + BLOCK_BYTES; at += unitSize) {
    store<u8>(MASKS + at, (load<u8>(MASKS + at) as i32) | (1 << (bit & 7)));
  }
}

/** Fills the batch with the changes from byte `start` on, and gives their number. The input begins at `firstSample`. */
export function scanSamples(start: i32, end: i32, firstSample: f64): i32 {
  const bytes = input;
  const size = unitSize;
  const laneStep = BLOCK_BYTES % size;
  let firstLane = start % size;
  let count = 0;
  let at = start;
  for (; at < end && count <= BATCH_CAPACITY - 8 * BLOCK_BYTES; at += BLOCK_BYTES) {
    let movedBytes: u64 = 0;
    for (let part = 0; part < BLOCK_BYTES; part += 16) {
      const moved = v128.xor(v128.load(bytes + at + part), v128.load(bytes + at + part - size));
      const wanted = v128.and(moved, v128.load(MASKS + firstLane + part));
      movedBytes |= (i8x16.bitmask(i8x16.ne(wanted, i8x16.splat(0))) as u64) << part;
    }
    for (; movedBytes !== 0; movedBytes &= movedBytes - 1) {
      const place = at + (ctz(movedBytes) as i32);
      if (place >= end) break;
      const sample = size === 1 ? place : place / size;
      const lane = place - sample * size;
      const byte = load<u8>(bytes + place) as i32;
      let bits = (byte ^ load<u8>(bytes + place - size)) & load<u8>(MASKS + lane);
      for (; bits !== 0; bits &= bits - 1) {
        const code = load<i32>(CODE_OF_BIT + 4 * (8 * lane + ctz(bits))) | ((byte >> ctz(bits)) & 1);
        putChange(count++, (firstSample + sample) * sampleNs, code);
      }
    }
    firstLane += laneStep;
    if (firstLane >= size) firstLane -= size;
  }
  samplesScannedTo = at;
  return count;
}
