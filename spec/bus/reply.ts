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
}

/** The answer to one request. `wait`, `power` and `keys` answer `done`. */
export type Reply =
  | { readonly kind: 'done' }
  | { readonly kind: 'bus'; readonly words: readonly BusWord[] }
  | ({ readonly kind: 'look' } & Look);

export const DONE: Reply = { kind: 'done' };

/** The base protocol's capabilities. A device may list others. */
export type Capability = 'power' | 'look' | 'duty' | 'current' | 'bits' | 'keys';
