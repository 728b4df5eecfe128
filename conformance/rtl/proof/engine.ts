import type { Bit } from './logic/aig.ts';
import type { Block } from './logic/block.ts';

/** Whether a machine's output can ever be 1. */
export type Answer =
  | { readonly kind: 'proved' }
  /** The machine's inputs at each step, up to the one that sets the output. */
  | { readonly kind: 'refuted'; readonly witness: readonly (readonly Bit[])[] }
  | { readonly kind: 'undecided' };

/** A model checker. */
export interface Engine {
  /** Gives the same function in a canonical form. Throws `TooLargeError` when it cannot, or the signal aborts. */
  simplify(block: Block, signal: AbortSignal): Promise<Block>;
  /** Gives the same function with its equivalent gates merged. It throws as `simplify` does. */
  sweep(block: Block, signal: AbortSignal): Promise<Block>;
  /** Takes an AIGER file with one output, and gives up when the signal aborts. `onDepth` is told how many steps are safe. */
  decide(aiger: Uint8Array, signal: AbortSignal, onDepth: (depth: number) => void): Promise<Answer>;
}
