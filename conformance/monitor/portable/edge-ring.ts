import type { Int } from './int.ts';

/** It must be a power of two. This much holds three of the longest legal frames several times over. */
export const RING_LENGTH: Int = 8192;

/** Keeps the latest steps of a bus, so that a damaged frame can be looked at again. An unused place has the time NaN. */
export class EdgeRing {
  readonly timesNs: Float64Array = new Float64Array(RING_LENGTH).fill(Number.NaN);
  readonly levels: Uint8Array = new Uint8Array(RING_LENGTH);
  /** Where the next step goes. */
  next: Int = 0;

  /** @inline */
  push(timeNs: number, levels: Int): void {
    const at = this.next;
    this.timesNs[at] = timeNs;
    this.levels[at] = levels;
    this.next = (at + 1) & (RING_LENGTH - 1);
  }
}
