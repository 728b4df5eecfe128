import type { Part } from '../parts/part.ts';

/** A RAM byte that shows, and a mask of its bits that do when every grid is scanned. */
export interface Cell {
  readonly address: number;
  readonly shown: number;
}

/** Places for faults on a chip of any size. Each shows its lowest five bits at least. */
export interface Sites {
  readonly first: Cell;
  readonly second: Cell;
  readonly middle: Cell;
  readonly last: Cell;
  /** The highest address that shows anything, which may show fewer bits. */
  readonly top: Cell;
}

export function sitesOf(part: Part): Sites {
  const segments = part.family === 'titan' ? (part.modes.at(-1) ?? part).segments : part.segments;
  const low = (grid: number): Cell => ({ address: grid * part.bytesPerGrid, shown: segments & 0xff });
  const last = low(part.grids - 1);
  const top = segments > 0xff ? { address: last.address + 1, shown: segments >> 8 } : last;
  return { first: low(0), second: low(1), middle: low(part.grids >> 1), last, top };
}

export function highestBit(mask: number): number {
  return 1 << (31 - Math.clz32(mask));
}
