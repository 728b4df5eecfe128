import type { ChipState } from '../../../model/chip-state.ts';
import type { CachedFrame, DisplayState } from './cached-frame.ts';

/** A cached frame and the state that it leads to. The transitions of one state and one command form a chain. */
interface Transition {
  readonly cached: CachedFrame;
  readonly after: CachedState;
  readonly next: Transition | undefined;
  /** The length of the chain from here on. */
  readonly chainLength: number;
}

/** A chip's state without the values in its RAM, and the results that are cached for that state. */
export class CachedState {
  /** The key is the decoding of a frame's command bytes. */
  readonly transitions = new Map<object, Transition>();
  display: { readonly shown: DisplayState; readonly after: CachedState } | undefined;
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
