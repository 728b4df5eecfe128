import type { Core } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';

/** The addresses at which faults are placed, on a chip of any size. Each of the first four drives at least five LEDs. */
interface Sites {
  readonly first: number;
  readonly second: number;
  readonly middle: number;
  readonly last: number;
  /** The highest address that shows anything when every grid is scanned, and its highest bit that does. */
  readonly top: number;
  readonly topBit: number;
}

export function sitesOf(part: Part): Sites {
  const { segments } = part.family === 'titan' ? (part.modes.at(-1) ?? part) : part;
  const last = (part.grids - 1) * part.bytesPerGrid;
  const isWide = segments > 0xff;
  return {
    first: 0,
    second: part.bytesPerGrid,
    middle: (part.grids >> 1) * part.bytesPerGrid,
    last,
    top: isWide ? last + 1 : last,
    topBit: highestBit(isWide ? segments >> 8 : segments),
  };
}

export function highestBit(mask: number): number {
  return 1 << (31 - Math.clz32(mask));
}

export function flip(core: Core, address: number, mask: number): void {
  core.ram[address] = (core.ram[address] as number) ^ mask;
}
