import type { PartKey } from './part.ts';

/** Keys read as a bitmap, two KS lines to a byte. `bits` places each K input of the first; the second is `shift` up. */
export function bitmapKeys(lines: number, bits: Readonly<Record<string, number>>, shift: number): PartKey[] {
  return Array.from({ length: lines }, (_, index) =>
    Object.entries(bits).map(([input, bit]) => ({
      name: `KS${index + 1}+${input}`,
      line: index + 1,
      byte: index >> 1,
      code: 1 << (bit + (index & 1) * shift),
    })),
  ).flat();
}

/** Keys read as one code, which counts down along the KS lines from each K input's first. */
export function codedKeys(lines: number, firstCodes: Readonly<Record<string, number>>): PartKey[] {
  return Array.from({ length: lines }, (_, index) =>
    Object.entries(firstCodes).map(([input, first]) => ({
      name: `KS${index + 1}+${input}`,
      line: index + 1,
      byte: 0,
      code: first - index,
    })),
  ).flat();
}
