import type { ChipState } from '../../../model/chip-state.ts';
import type { CachedFrame, CachedPicture } from './cached-frame.ts';

/** One of the ways out of a situation that have the same head. */
export interface Passage {
  readonly precedent: CachedFrame;
  readonly after: CacheKey;
  readonly next: Passage | undefined;
  /** Of this one and those after it. */
  readonly count: number;
}

/** All that is known of a chip but the values in its RAM, and what has been seen to follow from there. */
export class CacheKey {
  /** By the decoding of the frame's head. */
  readonly passages = new Map<object, Passage>();
  seen: { readonly look: CachedPicture; readonly after: CacheKey } | undefined;
  private readonly settings: Int32Array;
  private readonly ramKnown: Uint8Array;
  private readonly ramWritten: Uint8Array;
  private readonly lost: boolean;

  static keyOf({ settings, ramKnown, ramWritten, lost }: ChipState): string {
    let key = `${lost} ${settings}`;
    for (let first = 0; first < ramKnown.length; first += 8) {
      let flags = 0;
      for (let cell = first; cell < Math.min(first + 8, ramKnown.length); cell++) {
        flags = 4 * flags + 2 * (ramKnown[cell] as number) + (ramWritten[cell] as number);
      }
      key += ` ${flags}`;
    }
    return key;
  }

  constructor({ settings, ramKnown, ramWritten, lost }: ChipState) {
    this.settings = settings.slice();
    this.ramKnown = ramKnown.slice();
    this.ramWritten = ramWritten.slice();
    this.lost = lost;
  }

  restore(state: ChipState): void {
    state.settings.set(this.settings);
    state.ramKnown.set(this.ramKnown);
    state.ramWritten.set(this.ramWritten);
    state.lost = this.lost;
  }
}
