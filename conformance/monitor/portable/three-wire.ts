import { BlindSpell, CLOCKS_OF_A_BYTE } from './blind-spell.ts';
import { ALL_KNOWN, type FrameBits } from './frame-bits.ts';
import { CHIP, CLOSED, CUT, endingOfOpenFrame, type FrameTaker, HOST, OBSCURED } from './framing.ts';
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

/** A frame that is open when the capture begins is taken to be whole after a silence of this many clock periods. */
const LEAD_IN_PERIODS: number = 10;

/** A frame is the time that STB is low, and a bit is taken at each rising clock edge. */
export class ThreeWireDecoder {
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
  private readonly spell: BlindSpell;
  private readonly bits: FrameBits;
  private readonly taker: FrameTaker;
  private readonly watch: Stopwatch;

  constructor(bits: FrameBits, taker: FrameTaker, watch: Stopwatch) {
    this.bits = bits;
    this.taker = taker;
    this.watch = watch;
    this.spell = new BlindSpell(bits, taker);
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
      this.watch.measure(CLOCK_TO_STROBE, timeNs - this.riseNs, timeNs);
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
    this.spell.end(CLOCKS_OF_A_BYTE);
    if (!this.open) return;
    const clocks = this.bits.count;
    const activeNs = this.lastEdgeNs - this.startNs;
    this.close(timeNs, endingOfOpenFrame(activeNs, timeNs - this.lastEdgeNs, clocks, clocks % 8 === 0));
  }

  private resynchronise(timeNs: number, levels: Int, before: Int): void {
    const spell = this.spell;
    const wasIdle = (before & (STB | STB_UNKNOWN)) === STB;
    const isIdle = (levels & (STB | STB_UNKNOWN)) === STB;
    const hasBits = this.open && this.bits.count > 1;
    if (!isIdle && (wasIdle || levels & STB_UNKNOWN || (this.open && !hasBits))) spell.begin(timeNs, wasIdle);
    spell.step(timeNs, levels, before);
    if (this.open) this.close(timeNs, hasBits ? OBSCURED : CUT);
    this.fallNs = this.dataNs = this.gapNs = NEVER;
    if (isIdle) spell.end(spell.fromIdle ? CLOCKS_OF_A_BYTE : 1);
    else if (!(levels & CONTROL_UNKNOWN)) this.joinFrame(timeNs);
  }

  /** STB is low when the levels become known. The rest of a frame whose start was hidden is not read. */
  private joinFrame(timeNs: number): void {
    const spell = this.spell;
    const missedNothing = spell.hasBegun && spell.fromIdle && spell.clocks === 0;
    spell.end(missedNothing ? CLOCKS_OF_A_BYTE : 0);
    if (missedNothing || !spell.isPossible) this.begin(timeNs, !missedNothing, false);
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
    if (this.open) this.watch.measure(CLOCK_HIGH, timeNs - this.riseNs, timeNs);
    // From here on the data line may be the chip's.
    if (this.sender !== HOST) this.holdFromNs = NEVER;
  }

  /** @inline */
  private data(timeNs: number, levels: Int): void {
    const byHost = !(levels & CHIP_EDGE);
    if (byHost) this.watch.measure(HOLD, timeNs - this.holdFromNs, timeNs);
    this.holdFromNs = NEVER;
    this.dataNs = byHost ? timeNs : NEVER;
  }

  /** @inline */
  private rise(timeNs: number, levels: Int): void {
    const bits = this.bits;
    const watch = this.watch;
    watch.measure(CLOCK_LOW, timeNs - this.fallNs, timeNs);
    watch.measure(CLOCK_PERIOD, timeNs - this.riseNs, timeNs);
    if (this.sender === HOST) {
      watch.measure(SETUP, timeNs - this.dataNs, timeNs);
      this.holdFromNs = timeNs;
      if (levels & DIO_UNKNOWN) this.knownBits = Math.min(this.knownBits, bits.count) as Int;
    } else if (this.sender === CHIP && bits.count === 8)
      watch.measure(READ_WAIT, this.fallNs - this.riseNs, this.fallNs);
    if (bits.count === 0) this.firstRiseNs = timeNs;
    this.riseNs = timeNs;
    this.dataNs = NEVER;
    bits.push(levels & DIO ? 1 : 0);
    if (bits.count === 8) this.sender = this.taker.senderAfter(bits.valueAt(0, 8));
  }

  /** A host lets go of the line straight after a read command's last edge, and both can fall in one sample. */
  private isReleaseAfterReadCommand(levels: Int): boolean {
    const bits = this.bits;
    if (bits.count !== 7 || !(levels & DIO) || !(this.dataNs >= this.fallNs)) return false;
    bits.push(0);
    bits.count--;
    return this.taker.senderAfter(bits.valueAt(0, 8)) === CHIP;
  }

  private close(timeNs: number, seenEnding: Int): void {
    const bits = this.bits;
    const watch = this.watch;
    const skipped = this.firstClockInDoubt && bits.count % 8 === 1 ? 1 : 0;
    if (skipped) watch.discard();
    const end = Math.min(this.knownBits, bits.count) as Int;
    const periodNs = (this.riseNs - this.firstRiseNs) / (bits.count - 1);
    if (bits.count >= 8) this.spell.notePeriod(periodNs);
    const seemsWhole = bits.count % 8 === 0 && this.firstRiseNs - this.startNs > LEAD_IN_PERIODS * periodNs;
    const joinedLate = this.joinedLate && !seemsWhole;
    const ending = seenEnding === OBSCURED || bits.hidesByte(end) ? OBSCURED : end < bits.count ? CUT : seenEnding;
    bits.pack(skipped, end);
    if (!bits.isSetUpGlitch) {
      watch.measure(STROBE_HIGH, this.gapNs, this.startNs);
      this.gapNs = 0;
    }
    this.open = false;
    this.sender = HOST;
    this.knownBits = ALL_KNOWN;
    this.riseNs = this.holdFromNs = NEVER;
    bits.count = 0;
    this.taker.frame(this.startNs, timeNs, ending, joinedLate);
  }
}
