import { type ChipSpec, keysOf } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { ParsedFrame } from '../frame-parser.ts';

export const IMPOSSIBLE_KEY = 'keys.impossible';

const RELEASED = 0xff;
const LONGEST_READ = 16;

/** Checks that each key byte is one that the chip can send, with some set of keys held. */
export class KeyReadChecker {
  /** Counts the key reads whose bytes were seen. */
  reads = 0;
  /** Caches `isPossible` at index 256 * position + byte: 1 is yes, -1 is no, and 0 is not yet computed. */
  private readonly known = new Int8Array(256 * LONGEST_READ);
  private readonly isPossible: (byte: number, at: number) => boolean;
  private readonly isBitmap: boolean;

  constructor(spec: ChipSpec) {
    this.isBitmap = spec['x-keys']?.format === 'bitmap';
    this.isPossible = this.isBitmap ? bitmapCheck(spec) : codeCheck(spec);
  }

  /** Takes a key read, and tells whether no key gives it. */
  take({ bytes }: BusFrame, { command, longest, refusedAt }: ParsedFrame): boolean {
    const from = command?.bytes.length ?? 1;
    const count = Math.min(bytes.length, longest, from + LONGEST_READ) - from;
    if (count <= 0 || refusedAt >= 0) return false;
    this.reads++;
    let common = RELEASED;
    for (let at = 0; at < count; at++) {
      const byte = bytes[from + at] as number;
      this.known[256 * at + byte] ||= this.isPossible(byte, at) ? 1 : -1;
      if (this.known[256 * at + byte] === -1) return true;
      common &= byte;
    }
    // A bitmap of nothing but ones would be every key at once, on all scan lines.
    return this.isBitmap && common === RELEASED && count > 1;
  }
}

function bitmapCheck(spec: ChipSpec): (byte: number, at: number) => boolean {
  const allowed = [...(spec['x-keys']?.unspecifiedBits ?? [])];
  for (const { value } of keysOf(spec)) allowed[value >> 3] = (allowed[value >> 3] ?? 0) | (1 << (value & 7));
  return (byte, at) => (byte & ~(allowed[at] ?? 0)) === 0;
}

function codeCheck(spec: ChipSpec): (byte: number) => boolean {
  const { released, releasedMask = 0xff, combinations = [] } = spec['x-keys'] ?? {};
  const codes = new Set([...keysOf(spec), ...combinations].map(({ value }) => value));
  // A reading with no value of its own repeats part of the last code, which the pattern for "no key" covers.
  const points = Object.values(spec['x-points']).filter(({ triggers }) =>
    triggers.some(({ on }) => on === 'key-idle' || on === 'key-chord'),
  );
  const patterns = points.flatMap(({ readings }) =>
    readings.flatMap(({ reads }) => (reads?.value === undefined ? [] : [{ value: reads.value, mask: reads.mask }])),
  );
  if (released !== undefined) patterns.push({ value: released, mask: releasedMask });
  return (byte) =>
    patterns.length === 0 || codes.has(byte) || patterns.some(({ value, mask }) => (byte & mask) === value);
}
