import { BATCH_CAPACITY, putChange } from './batch.ts';
import { NEWLINE, SPACE, ZERO } from './characters.ts';

const HASH: u32 = 0x23;
const LOWER_B: u32 = 0x62;
const LOWER_CASE: u32 = 0x20;
const NOT_A_LEVEL: i32 = 3;
/** A number with this many digits still fits 64 bits. */
const MOST_TIME_DIGITS: usize = 19;
const LONGEST_ID: usize = 8;
/** Words are read eight bytes at a time, so a read may run this far past the input. */
const OVERRUN: i32 = 16;

/** An identifier maps to the index of a wanted wire, or else to one of these. */
const UNWANTED: i32 = -1;
const NOT_PLAIN: i32 = -2;

/** The level of each value character. The host fills it in. */
export const VCD_LEVELS: usize = memory.data(256);
const SHORT_IDS: usize = memory.data(4 * 256);

let longIds: Map<u64, i32> = changetype<Map<u64, i32>>(0);
let input: usize = 0;
let tickNs: f64 = 1;
let originTicks: u64 = 0;
/** These three say where `scanVcd` stopped. */
export let vcdScannedTo: i32 = 0;
export let vcdLineEnds: i32 = 0;
export let vcdTimeNs: f64 = 0;

/** Gives the address of the input. */
export function openVcd(nanosecondsInTick: f64, origin: u64, capacity: i32): usize {
  tickNs = nanosecondsInTick;
  originTicks = origin;
  longIds = new Map<u64, i32>();
  for (let id = 0; id < 256; id++) store<i32>(SHORT_IDS + 4 * id, NOT_PLAIN);
  input = heap.alloc(capacity + OVERRUN);
  return input;
}

/** The identifier is the first `length` bytes of the input. `index` is that of a wanted wire, or -1. */
export function declareId(length: usize, index: i32): void {
  if (length === 1) store<i32>(SHORT_IDS + 4 * (load<u8>(input) as usize), index);
  else if (length <= LONGEST_ID) longIds.set(packedId(input, length), index);
}

/**
 * Fills the batch from whole times and changes of plain wires, which are nearly all of a capture, and gives its length.
 * It stops before any other statement. The input must end in white space.
 */
export function scanVcd(start: i32, length: i32, fromNs: f64): i32 {
  const end = input + length;
  let at = input + start;
  let timeNs = fromNs;
  let lines = 0;
  let count = 0;
  while (at < end && count < BATCH_CAPACITY) {
    const first = load<u8>(at) as u32;
    let next = at;
    if (first === HASH) {
      let ticks: u64 = 0;
      next++;
      if (areDigits(load<u64>(next))) {
        ticks = valueOfDigits(load<u64>(next));
        next += 8;
      }
      for (let digit = (load<u8>(next) as u32) - ZERO; digit <= 9; digit = (load<u8>(++next) as u32) - ZERO) {
        ticks = 10 * ticks + digit;
      }
      const nowNs = ((ticks - originTicks) as i64 as f64) * tickNs;
      if (load<u8>(next) > SPACE || next === at + 1 || next > at + 1 + MOST_TIME_DIGITS) break;
      if (ticks < originTicks || nowNs < timeNs) break;
      timeNs = nowNs;
    } else if (first > SPACE) {
      let level = load<u8>(VCD_LEVELS + first) as i32;
      let id = at + 1;
      if (level === NOT_A_LEVEL) {
        if ((first | LOWER_CASE) !== LOWER_B) break;
        // This is a vector. The wires that the scanner takes are all bit 0, so only the last digit matters.
        id = wordEnd(at) + 1;
        if (id >= end || id === at + 2 || load<u8>(id - 1) !== SPACE) break;
        level = min(load<u8>(VCD_LEVELS + load<u8>(id - 2)) as i32, NOT_A_LEVEL - 1);
      }
      if (load<u8>(id) <= SPACE) break;
      next = id + 1;
      let index = load<i32>(SHORT_IDS + 4 * (load<u8>(id) as usize));
      if (load<u8>(next) > SPACE) {
        next = wordEnd(next);
        index = indexOfLongId(id, next - id);
      }
      if (index === NOT_PLAIN) break;
      if (index !== UNWANTED) putChange(count++, timeNs, (index << 2) | level);
    }
    lines += load<u8>(next) === NEWLINE ? 1 : 0;
    at = next + 1;
  }
  vcdScannedTo = (at - input) as i32;
  vcdLineEnds = lines;
  vcdTimeNs = timeNs;
  return count;
}

function wordEnd(start: usize): usize {
  let at = start;
  while (load<u8>(at) > SPACE) at++;
  return at;
}

function packedId(start: usize, length: usize): u64 {
  return load<u64>(start) << (8 * (LONGEST_ID - length));
}

function indexOfLongId(start: usize, length: usize): i32 {
  if (length > LONGEST_ID) return NOT_PLAIN;
  const id = packedId(start, length);
  return longIds.has(id) ? longIds.get(id) : NOT_PLAIN;
}

/** A byte is a digit when taking 0x30 from it does not borrow, and adding 0x46 does not carry into its top bit. */
function areDigits(bytes: u64): bool {
  return (((bytes - eachByte(ZERO)) | (bytes + eachByte(0x46))) & eachByte(0x80)) === 0;
}

/** Joins eight digits into pairs, the pairs into fours, and those into one number. */
function valueOfDigits(bytes: u64): u64 {
  const digits = bytes - eachByte(ZERO);
  const pairs = (10 * digits + (digits >> 8)) & repeated(0x00ff00ff);
  const fours = (100 * pairs + (pairs >> 16)) & repeated(0x0000ffff);
  return (10_000 * fours + (fours >> 32)) & 0xffffffff;
}

function eachByte(byte: u32): u64 {
  return repeated(byte * 0x01010101);
}

function repeated(half: u32): u64 {
  return ((half as u64) << 32) | half;
}
