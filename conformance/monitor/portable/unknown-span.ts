import type { FrameBits } from './frame-bits.ts';
import { OBSCURED, type PackedFrameListener } from './framing.ts';
import type { Int } from './int.ts';
import { NEVER } from './intervals.ts';
import { CLK, CLK_UNKNOWN } from './levels.ts';

/** A byte takes at least eight rising edges and the seven falls between them. */
export const CLOCKS_OF_A_BYTE: number = 7.5;

/**
 * A span of time in which a frame may have begun unseen, because a line's level was unknown. None is tracked before the
 * first frame, since a simulation starts with unknown levels and nothing is yet known of the chip.
 */
export class UnknownSpan {
  /** No frame was under way when the span began. */
  fromIdle: boolean = false;
  /** It counts the clocks that were seen and, while the clock line is unknown, those that there was time for. */
  clocks: number = 0;
  private startNs: number = NEVER;
  private lastNs: number = 0;
  private shortestPeriodNs: number = NEVER;
  private readonly bits: FrameBits;
  private readonly listener: PackedFrameListener;

  constructor(bits: FrameBits, listener: PackedFrameListener) {
    this.bits = bits;
    this.listener = listener;
  }

  get isPossible(): boolean {
    return !Number.isNaN(this.shortestPeriodNs);
  }

  get hasBegun(): boolean {
    return !Number.isNaN(this.startNs);
  }

  /** Takes the clock period of a frame that has a whole byte. The shortest tells how many clocks a span can hide. */
  notePeriod(periodNs: number): void {
    if (!(periodNs >= this.shortestPeriodNs)) this.shortestPeriodNs = periodNs;
  }

  begin(timeNs: number, fromIdle: boolean): void {
    if (this.hasBegun || !this.isPossible) return;
    this.startNs = this.lastNs = timeNs;
    this.fromIdle = fromIdle;
    this.clocks = 0;
  }

  step(timeNs: number, levels: Int, before: Int): void {
    if (before & CLK_UNKNOWN) this.clocks += (timeNs - this.lastNs) / this.shortestPeriodNs;
    else if ((levels ^ before) & CLK) this.clocks += 0.5;
    this.lastNs = timeNs;
  }

  /** A span with at least `leastClocks` goes to the listener as a frame of which nothing is known. */
  end(leastClocks: number): void {
    if (this.hasBegun && this.clocks >= leastClocks) {
      this.bits.pack(0, 0);
      this.listener.frame(this.startNs, this.lastNs, OBSCURED, false);
    }
    this.startNs = NEVER;
  }
}
