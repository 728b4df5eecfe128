/** The low `bits` bits of `value`, clocked in the chip's bit order. */
export interface CutByte {
  readonly value: number;
  readonly bits: number;
}

/** `[` opens a frame, `]` closes it, `r` reads a byte, and a number is a whole byte. */
export type Token = '[' | ']' | 'r' | number | CutByte;

export type Request =
  | { readonly kind: 'bus'; readonly tokens: readonly Token[] }
  | { readonly kind: 'wait'; readonly us: number }
  | { readonly kind: 'power' }
  /** Holds exactly these keys, each named by its two pins, such as `KS8+K0`. */
  | { readonly kind: 'keys'; readonly keys: readonly string[] }
  | { readonly kind: 'look' };

export type Stream = readonly Request[];

export const LOOK: Request = { kind: 'look' };
export const POWER: Request = { kind: 'power' };

/** One whole frame: the tokens between `[` and `]`. */
export function frame(tokens: readonly Token[]): Request {
  return { kind: 'bus', tokens: ['[', ...tokens, ']'] };
}

/** What a device must know to drive a chip's bus: the words of `hello`. */
export interface BusProfile {
  readonly chip: string;
  readonly wires: 2 | 3;
  readonly order: 'lsb' | 'msb';
  readonly ack: boolean;
  readonly grids: number;
}
