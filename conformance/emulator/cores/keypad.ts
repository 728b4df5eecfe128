import type { PartKey } from '../parts/part.ts';

const NONE: readonly PartKey[] = [];

/** Models debouncing: the chip's key scan sees the held keys only after they have been steady for `responseUs`. */
export class Keypad {
  held = NONE;
  seen = NONE;
  responseUs: number;
  private awaited = NONE;
  private steadyUs = 0;

  constructor(responseUs: number) {
    this.responseUs = responseUs;
  }

  reset(): void {
    this.seen = NONE;
    this.awaited = NONE;
  }

  /** Gives true when `seen` has just changed. A chip that is not scanning behaves as if no key were held. */
  elapse(us: number, scanning: boolean): boolean {
    const visible = scanning && this.held.length > 0 ? this.held : NONE;
    if (visible !== this.awaited) {
      this.awaited = visible;
      this.steadyUs = 0;
    }
    if (this.seen === visible) return false;
    this.steadyUs += us;
    if (this.steadyUs < this.responseUs) return false;
    this.seen = visible;
    return true;
  }

  /** Forgets how long the keys have been steady. */
  restart(): void {
    this.steadyUs = 0;
  }

  hold(keys: readonly PartKey[]): void {
    const same = keys.length === this.held.length && keys.every((key) => this.held.includes(key));
    if (!same) this.held = keys;
  }
}
