import type { Chip } from '../../model/chip.ts';
import type { CutByte } from '../../spec/bus/stream.ts';

/** On two wires, the STOP adds a rising edge that would complete a seven-bit byte. */
export function longestCut(chip: Chip): number {
  return chip.spec['x-bus'].wires === 2 ? 6 : 7;
}

/** The first `bits` bits of a byte on this chip's bus. */
export function cutByte(chip: Chip, byte: number, bits: number): CutByte {
  return { value: chip.spec['x-bus'].order === 'lsb' ? byte & ((1 << bits) - 1) : byte >> (8 - bits), bits };
}
