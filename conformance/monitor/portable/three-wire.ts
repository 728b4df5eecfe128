import { ALL_KNOWN, type FrameBits } from './frame-bits.ts';
import { CHIP, CLOSED, CUT, endingOfOpenFrame, HOST, OBSCURED, type PackedFrameListener } from './framing.ts';
import type { Int } from './int.ts';
import {
  CLOCK_HIGH,
  CLOCK_LOW,
  CLOCK_PERIOD,
  CLOCK_TO_STROBE,
  HOLD,
  NEVER,
  READ_WAIT,
  SETUP,
  STROBE_HIGH,
} from './intervals.ts';
import { CHIP_EDGE, CLK, CONTROL_UNKNOWN, DIO, DIO_UNKNOWN, STB, STB_UNKNOWN } from './levels.ts';
import type { Stopwatch } from './stopwatch.ts';
import { CLOCKS_OF_A_BYTE, UnknownSpan } from './unknown-span.ts';

/** A frame that is open when the capture begins is taken to be whole after a silence of this many clock periods. */
const LEAD_IN_PERIODS: number = 10;

/** A frame is the time that STB is low, and a bit is taken at each rising clock edge. */
export class ThreeWireMonitor {
  private levels: Int = CONTROL_UNKNOWN;
  private open: boolean = false;
  private joinedLate: boolean = false;
  /** The first clock came in the same sample as the fall of STB, so it may lie outside the frame. */
  private firstClockInDoubt: boolean = false;
  private knownBits: Int = ALL_KNOWN;
  private sender: Int = HOST;
  private startNs: number = 0;
  private lastEdgeNs: number = 0;
  private firstRiseNs: number = 0;
  private riseNs: number = NEVER;
  private fallNs: number = NEVER;
  private dataNs: number = NEVER;
  private holdFromNs: number = NEVER;
  private strobeRiseNs: number = NEVER;
  /** The longest time that STB was high since the last real frame; glitches between two frames do not shorten it. */
  private gapNs: number = NEVER;
  private readonly unknownSpan: UnknownSpan;
  private readonly bits: FrameBits;
  private readonly listener: PackedFrameListener;
  private readonly stopwatch: Stopwatch;

  constructor(bits: FrameBits, listener: PackedFrameListener, stopwatch: Stopwatch) {
    this.bits = bits;
    this.listener = listener;
    this.stopwatch = stopwatch;
    this.unknownSpan = new UnknownSpan(bits, listener);
  }

  step(timeNs: number, levels: Int): void {
    const before = this.levels;
    this.levels = levels;
    if ((levels | before) & CONTROL_UNKNOWN) {
      this.resynchronise(timeNs, levels, before);
      return;
    }
    const changed = levels ^ before;
    const rose = (changed & levels & CLK) !== 0;
    if (changed & (CLK | STB)) this.lastEdgeNs = timeNs;
    if (changed & STB && levels & STB) {
      // A clock in the same sample belongs to the frame if that completes a byte.
      if (rose && this.bits.count % 8 === 7) this.rise(timeNs, levels);
      this.stopwatch.measure(CLOCK_TO_STROBE, timeNs - this.riseNs, timeNs);
      this.close(timeNs, CLOSED);
      this.strobeRiseNs = timeNs;
    } else if (changed & STB) this.begin(timeNs, false, rose);
    if (changed & CLK && !rose) this.fall(timeNs);
    if (rose && changed & DIO && this.isReleaseAfterReadCommand(levels)) {
      this.rise(timeNs, before);
      this.data(timeNs, levels);
      return;
    }
    if (changed & DIO) this.data(timeNs, levels);
    if (rose && this.open) this.rise(timeNs, levels);
  }

  end(timeNs: number): void {
    this.unknownSpan.end(CLOCKS_OF_A_BYTE);
    if (!this.open) return;
    const clocks = this.bits.count;
    const activeNs = this.lastEdgeNs - this.startNs;
    this.close(timeNs, endingOfOpenFrame(activeNs, timeNs - this.lastEdgeNs, clocks, clocks % 8 === 0));
  }

  private resynchronise(timeNs: number, levels: Int, before: Int): void {
    const unknownSpan = this.unknownSpan;
    const wasIdle = (before & (STB | STB_UNKNOWN)) === STB;
    const isIdle = (levels & (STB | STB_UNKNOWN)) === STB;
    const hasBits = this.open && this.bits.count > 1;
    if (!isIdle && (wasIdle || levels & STB_UNKNOWN || (this.open && !hasBits))) unknownSpan.begin(timeNs, wasIdle);
    unknownSpan.step(timeNs, levels, before);
    if (this.open) this.close(timeNs, hasBits ? OBSCURED : CUT);
    this.fallNs = this.dataNs = this.gapNs = NEVER;
    if (isIdle) unknownSpan.end(unknownSpan.fromIdle ? CLOCKS_OF_A_BYTE : 1);
    else if (!(levels & CONTROL_UNKNOWN)) this.joinFrame(timeNs);
  }

  /** Handles an STB that is already low when the levels become known. A frame whose start was hidden is not read. */
  private joinFrame(timeNs: number): void {
    const unknownSpan = this.unknownSpan;
    const missedNothing = unknownSpan.hasBegun && unknownSpan.fromIdle && unknownSpan.clocks === 0;
    unknownSpan.end(missedNothing ? CLOCKS_OF_A_BYTE : 0);
    if (missedNothing || !unknownSpan.isPossible) this.begin(timeNs, !missedNothing, false);
  }

  private begin(timeNs: number, joinedLate: boolean, withClock: boolean): void {
    this.open = true;
    this.joinedLate = joinedLate;
    this.firstClockInDoubt = withClock;
    this.startNs = timeNs;
    this.gapNs = Math.max(this.gapNs, timeNs - this.strobeRiseNs);
  }

  /** @inline */
  private fall(timeNs: number): void {
    this.fallNs = timeNs;
    if (this.open) this.stopwatch.measure(CLOCK_HIGH, timeNs - this.riseNs, timeNs);
    // From here on the data line may be the chip's.
    if (this.sender !== HOST) this.holdFromNs = NEVER;
  }

  /** @inline */
  private data(timeNs: number, levels: Int): void {
    const byHost = !(levels & CHIP_EDGE);
    if (byHost) this.stopwatch.measure(HOLD, timeNs - this.holdFromNs, timeNs);
    this.holdFromNs = NEVER;
    this.dataNs = byHost ? timeNs : NEVER;
  }

  /** @inline */
  private rise(timeNs: number, levels: Int): void {
    const bits = this.bits;
    const stopwatch = this.stopwatch;
    stopwatch.measure(CLOCK_LOW, timeNs - this.fallNs, timeNs);
    stopwatch.measure(CLOCK_PERIOD, timeNs - this.riseNs, timeNs);
    if (this.sender === HOST) {
      stopwatch.measure(SETUP, timeNs - this.dataNs, timeNs);
      this.holdFromNs = timeNs;
      if (levels & DIO_UNKNOWN) this.knownBits = Math.min(this.knownBits, bits.count) as Int;
    } else if (this.sender === CHIP && bits.count === 8)
      stopwatch.measure(READ_WAIT, this.fallNs - this.riseNs, this.fallNs);
    if (bits.count === 0) this.firstRiseNs = timeNs;
    this.riseNs = timeNs;
    this.dataNs = NEVER;
    bits.push(levels & DIO ? 1 : 0);
    if (bits.count === 8) this.sender = this.listener.senderAfter(bits.valueAt(0, 8));
  }

  /** A host lets go of the line straight after a read command's last edge, and both can fall in one sample. */
  private isReleaseAfterReadCommand(levels: Int): boolean {
    const bits = this.bits;
    if (bits.count !== 7 || !(levels & DIO) || !(this.dataNs >= this.fallNs)) return false;
    bits.push(0);
    bits.count--;
    return this.listener.senderAfter(bits.valueAt(0, 8)) === CHIP;
  }

  private close(timeNs: number, seenEnding: Int): void {
    const bits = this.bits;
    const stopwatch = this.stopwatch;
    const skipped = this.firstClockInDoubt && bits.count % 8 === 1 ? 1 : 0;
    if (skipped) stopwatch.discard();
    const end = Math.min(this.knownBits, bits.count) as Int;
    const periodNs = (this.riseNs - this.firstRiseNs) / (bits.count - 1);
    if (bits.count >= 8) this.unknownSpan.notePeriod(periodNs);
    const seemsWhole = bits.count % 8 === 0 && this.firstRiseNs - this.startNs > LEAD_IN_PERIODS * periodNs;
    const joinedLate = this.joinedLate && !seemsWhole;
    const ending = seenEnding === OBSCURED || bits.hidesByte(end) ? OBSCURED : end < bits.count ? CUT : seenEnding;
    bits.pack(skipped, end);
    if (!bits.isSetUpGlitch) {
      stopwatch.measure(STROBE_HIGH, this.gapNs, this.startNs);
      this.gapNs = 0;
    }
    this.open = false;
    this.sender = HOST;
    this.knownBits = ALL_KNOWN;
    this.riseNs = this.holdFromNs = NEVER;
    bits.count = 0;
    this.listener.frame(this.startNs, timeNs, ending, joinedLate);
  }
}
