import type { FrameBits } from './frame-bits.ts';
import { CUT, endingOfOpenFrame, OBSCURED, type PackedFrameListener, RESTART } from './framing.ts';
import type { Int } from './int.ts';
import { NEVER } from './intervals.ts';
import { CHIP_EDGE, CLK, CLK_UNKNOWN, DIO, DIO_UNKNOWN } from './levels.ts';
import type { Stopwatch } from './stopwatch.ts';
import { TwoWireFrame } from './two-wire-frame.ts';
import { CLOCKS_OF_A_BYTE } from './unknown-span.ts';

/** A high phase this many clock periods long is taken for an idle bus. */
const IDLE_PERIODS: number = 4;

/**
 * Tells START, STOP and clocks apart. Where both lines move in one sample, it takes the order that makes a legal
 * frame: inside a frame the data moves while the clock is low, and on an idle bus the frame begins.
 */
export class TwoWireMonitor {
  private levels: Int = CLK_UNKNOWN;
  private lastEdgeNs: number = 0;
  /** The last rising clock edge, unless a STOP came after it. */
  private riseNs: number = NEVER;
  /** Nothing has moved since a STOP that cannot have been the end of an ACK. */
  private busFree: boolean = false;
  private readonly frame: TwoWireFrame;

  /** `sampleNs` is the time between two samples. */
  constructor(bits: FrameBits, listener: PackedFrameListener, stopwatch: Stopwatch, sampleNs: number) {
    this.frame = new TwoWireFrame(bits, listener, stopwatch, sampleNs);
  }

  step(timeNs: number, levels: Int): void {
    const before = this.levels;
    this.levels = levels;
    const changed = (levels ^ before) & (CLK | DIO);
    if ((levels | before) & (CLK_UNKNOWN | DIO_UNKNOWN)) this.followUnknown(timeNs, levels, before);
    if ((levels | before) & CLK_UNKNOWN) this.loseStep(timeNs, this.frame.clocks > 1 ? OBSCURED : CUT);
    else if (changed === 0) return;
    else if (changed === DIO && levels & CLK) this.condition(timeNs, levels, before);
    else {
      if (changed === (CLK | DIO) && !(levels & DIO) && this.isIdle(timeNs)) this.startWithClock(timeNs, levels);
      else if (this.frame.open) this.clockOrData(timeNs, changed, levels, before);
      if (changed & levels & CLK) this.riseNs = timeNs;
      this.busFree = false;
    }
    this.lastEdgeNs = timeNs;
  }

  end(timeNs: number): void {
    const frame = this.frame;
    const lastEdgeNs = this.lastEdgeNs;
    frame.unknownSpan.end(CLOCKS_OF_A_BYTE);
    frame.close(
      timeNs,
      endingOfOpenFrame(lastEdgeNs - frame.startNs, timeNs - lastEdgeNs, frame.clocks, frame.betweenBytes),
    );
  }

  private loseStep(timeNs: number, ending: Int): void {
    this.frame.close(timeNs, ending);
    this.frame.inStep = false;
    this.riseNs = NEVER;
    this.busFree = false;
  }

  /** Tracks a span of unknown levels. One clock edge after an unseen START is enough to lose the whole frame. */
  private followUnknown(timeNs: number, levels: Int, before: Int): void {
    const frame = this.frame;
    const unknownSpan = frame.unknownSpan;
    const isClockUnknown = ((levels | before) & CLK_UNKNOWN) !== 0;
    if (isClockUnknown && frame.open && frame.clocks <= 1) unknownSpan.begin(timeNs, false);
    else if (levels & DIO_UNKNOWN && (isClockUnknown || !frame.open)) unknownSpan.begin(timeNs, true);
    else if (isClockUnknown && before & ~levels & DIO) unknownSpan.begin(timeNs, false);
    unknownSpan.step(timeNs, levels, before);
    if (!(levels & (CLK_UNKNOWN | DIO_UNKNOWN)))
      unknownSpan.end(unknownSpan.fromIdle && (levels & DIO || unknownSpan.clocks === 0) ? 0.5 : 0);
  }

  /** Handles a move of the data line while the clock is high, which is a START or a STOP. */
  private condition(timeNs: number, levels: Int, before: Int): void {
    const frame = this.frame;
    // A line that was unknown may have been at its new level all along, so this proves no START or STOP.
    if (before & DIO_UNKNOWN && (frame.hasUnknownBit || !frame.betweenBytes)) this.loseStep(timeNs, OBSCURED);
    else if (!(levels & DIO)) {
      const afterStop = frame.mayHaveStopped;
      frame.close(timeNs, RESTART);
      frame.begin(timeNs, afterStop ? NEVER : this.riseNs, NEVER);
      this.busFree = false;
    } else if (frame.inAckPulse) frame.noteRelease(timeNs);
    else {
      frame.stop(timeNs, !(levels & CHIP_EDGE));
      this.riseNs = NEVER;
      // The bus is surely free only when in step: in a frame joined late, a chip that ends its ACK early looks like a
      // STOP.
      this.busFree = frame.inStep;
    }
  }

  private isIdle(timeNs: number): boolean {
    const frame = this.frame;
    if (!frame.open) return true;
    const quietNs = timeNs - this.lastEdgeNs;
    return frame.mayHaveStopped && quietNs > (IDLE_PERIODS * (this.lastEdgeNs - frame.startNs)) / frame.clocks;
  }

  /** On an idle bus the data line fell and the clock moved in one sample, so a START may lie between the two. */
  private startWithClock(timeNs: number, levels: Int): void {
    const frame = this.frame;
    const certain = this.busFree || frame.open;
    frame.close(timeNs, RESTART);
    frame.begin(timeNs, levels & CLK ? timeNs : NEVER, certain ? NEVER : timeNs - this.lastEdgeNs);
    if (!(levels & CLK)) frame.fall(timeNs);
  }

  /** @inline */
  private clockOrData(timeNs: number, changed: Int, levels: Int, before: Int): void {
    const frame = this.frame;
    if (changed & before & CLK) frame.fall(timeNs);
    if (changed & DIO) frame.data(timeNs, levels);
    if (changed & levels & CLK) frame.rise(timeNs, levels, before);
  }
}
