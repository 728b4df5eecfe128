/** An ACK slot that was acknowledged or not, or a byte read. */
export type BusWord = 'A' | 'N' | number;

/** What the outputs show over a settled scan. */
export interface Look {
  /** One mask for each GRID the chip can have, GRID1 first; bit 0 is SEG1. */
  readonly lit: readonly number[];
  /** The GRID pulse as a fraction of one grid's slot. Present only when something is lit. */
  readonly duty?: number;
  /** The current of one lit segment. Present only when something is lit. */
  readonly ma?: number;
  /** From a simulation, when the grids differ: the duty of each, GRID1 first, or 0 for one that lit nothing. */
  readonly uneven?: readonly number[];
  /** From a simulation: the least and the most time from one pulse of a grid to its next. */
  readonly periodUs?: readonly number[];
}

/** The answer to one request. `wait`, `power` and `keys` answer `done`. */
export type Reply = (
  | { readonly kind: 'done' }
  /** `unknown` is from a simulation: by the place of each word that had any, the bits that were `x`. */
  | { readonly kind: 'bus'; readonly words: readonly BusWord[]; readonly unknown?: Readonly<Record<number, number>> }
  | ({ readonly kind: 'look' } & Look)
) & {
  /** From a simulation: the chip drove the data line when it should not, in this request or one just before it. */
  readonly outOfTurn?: boolean;
};

export const DONE: Reply = { kind: 'done' };

/** The base protocol's capabilities. A device may list others. */
export type Capability = 'power' | 'look' | 'duty' | 'current' | 'bits' | 'keys';
