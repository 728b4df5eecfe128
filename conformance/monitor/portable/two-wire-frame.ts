import { ALL_KNOWN, type FrameBits, UNSEEN } from './frame-bits.ts';
import { CHIP, CLOSED, CUT, HOST, OBSCURED, type PackedFrameListener, RESTART } from './framing.ts';
import type { Int } from './int.ts';
import {
  BUS_FREE,
  CLOCK_HIGH,
  CLOCK_LOW,
  CLOCK_PERIOD,
  HOLD,
  NEVER,
  READ_WAIT,
  SETUP,
  START_HOLD,
  START_SETUP,
  STOP_SETUP,
} from './intervals.ts';
import { CHIP_EDGE, DIO, DIO_UNKNOWN } from './levels.ts';
import type { Stopwatch } from './stopwatch.ts';
import { UnknownSpan } from './unknown-span.ts';

const LAST_DATA_SLOT: Int = 7;
const ACK_SLOT: Int = 8;
/** A START that shares its sample with a clock edge is believed after a silence of this many clock periods. */
const QUIET_PERIODS: number = 1.5;

/** Collects the bits of a two-wire frame, and measures the intervals between the host's edges. */
export class TwoWireFrame {
  open: boolean = false;
  startNs: number = 0;
  /** The monitor is in step once it has seen a frame end for certain, and so knows where the next may begin. */
  inStep: boolean = false;
  /** Each rising edge is a bit only once the clock falls again, as START and STOP need a rising edge of their own. */
  private pending: boolean = false;
  private pendingLevel: Int = 0;
  private pendingSetupNs: number = NEVER;
  private pendingPeriodNs: number = NEVER;
  private slot: Int = 0;
  private sender: Int = HOST;
  private knownBits: Int = ALL_KNOWN;
  /** How long the bus was silent before a doubtful START. It is `NEVER` for a certain one. */
  private quietBeforeNs: number = NEVER;
  private firstClockInDoubt: boolean = false;
  private riseNs: number = NEVER;
  private fallNs: number = NEVER;
  private dataNs: number = NEVER;
  private holdFromNs: number = NEVER;
  /** A rise of the data line may be a STOP only if no clocks follow. These hold its time and the bits before it. */
  private possibleStopNs: number = NEVER;
  private bitsAtPossibleStop: Int = 0;
  private stopNs: number = NEVER;
  /** The longest time that the bus was free since the last real frame; zero when it has not been free. */
  private gapNs: number = NEVER;
  readonly unknownSpan: UnknownSpan;
  private readonly bits: FrameBits;
  private readonly listener: PackedFrameListener;
  private readonly stopwatch: Stopwatch;
  private readonly sampleNs: number;

  constructor(bits: FrameBits, listener: PackedFrameListener, stopwatch: Stopwatch, sampleNs: number) {
    this.bits = bits;
    this.listener = listener;
    this.stopwatch = stopwatch;
    this.sampleNs = sampleNs;
    this.unknownSpan = new UnknownSpan(bits, listener);
  }

  get clocks(): Int {
    return this.bits.count;
  }

  get betweenBytes(): boolean {
    return this.slot === 0 || this.slot === ACK_SLOT;
  }

  get hasUnknownBit(): boolean {
    return this.knownBits !== ALL_KNOWN;
  }

  get inAckPulse(): boolean {
    return this.pending && this.slot === ACK_SLOT;
  }

  get mayHaveStopped(): boolean {
    return this.pending && this.possibleStopNs >= this.riseNs;
  }

  begin(timeNs: number, clockRiseNs: number, quietBeforeNs: number): void {
    this.open = true;
    this.startNs = timeNs;
    this.quietBeforeNs = quietBeforeNs;
    this.stopwatch.measure(START_SETUP, timeNs - clockRiseNs, timeNs);
    if (this.stopNs <= timeNs) this.gapNs = Math.max(Math.max(this.gapNs, timeNs - this.stopNs), Number.MIN_VALUE);
    this.stopNs = NEVER;
  }

  /** @inline */
  rise(timeNs: number, levels: Int, before: Int): void {
    const level = levels & DIO ? 1 : 0;
    const hostBit = this.sender === HOST && this.slot !== ACK_SLOT;
    this.stopwatch.measure(CLOCK_LOW, timeNs - this.fallNs, timeNs);
    // Crosstalk at a START can pull the clock down for one sample.
    if (this.bits.count === 0) this.firstClockInDoubt = level === 0 && timeNs - this.startNs < 2.5 * this.sampleNs;
    if (hostBit && levels & DIO_UNKNOWN) this.knownBits = Math.min(this.knownBits, this.bits.count) as Int;
    this.pending = true;
    this.pendingLevel = level;
    this.pendingSetupNs = hostBit ? timeNs - this.dataNs : NEVER;
    this.pendingPeriodNs = timeNs - this.riseNs;
    this.riseNs = timeNs;
    this.dataNs = NEVER;
    // Some chips end their ACK at this very edge.
    if (this.slot === ACK_SLOT) this.pendingLevel = levels & DIO_UNKNOWN ? UNSEEN : before & DIO ? level : 0;
    else if (this.slot === 0 && level === 1 && !(before & DIO)) this.noteRelease(timeNs);
  }

  /** @inline */
  fall(timeNs: number): void {
    this.fallNs = timeNs;
    if (!this.pending) {
      this.stopwatch.measure(START_HOLD, timeNs - this.startNs, timeNs);
      return;
    }
    this.stopwatch.measure(CLOCK_HIGH, timeNs - this.riseNs, timeNs);
    const lineStaysWithHost = this.sender === HOST && (this.slot < LAST_DATA_SLOT || this.bits.slots === 8);
    this.holdFromNs = lineStaysWithHost ? this.riseNs : NEVER;
    this.takeBit();
    if (this.bits.count !== 8) return;
    this.sender = this.listener.senderAfter(this.bits.valueAt(0, 8));
    if (this.sender === CHIP) this.stopwatch.measure(READ_WAIT, timeNs - this.riseNs, timeNs);
  }

  /** The data line moved while the clock was low. @inline */
  data(timeNs: number, levels: Int): void {
    // After the stray clock of pin set-up, the real START can share its sample with the clock's fall.
    if (this.bits.count === 1 && timeNs === this.fallNs && !(levels & DIO)) {
      this.firstClockInDoubt = timeNs - this.riseNs > QUIET_PERIODS * (this.riseNs - this.startNs);
    }
    const mayEndAck = this.slot === 0 && this.bits.slots > 8 && this.bits.count > 0 && levels & DIO;
    const byHost = !(levels & CHIP_EDGE || mayEndAck);
    if (byHost) this.stopwatch.measure(HOLD, timeNs - this.holdFromNs, timeNs);
    this.holdFromNs = NEVER;
    this.dataNs = byHost ? timeNs : NEVER;
  }

  /** The data line rose in the ACK pulse, or together with a byte's first clock. What follows tells if it was a STOP. */
  noteRelease(timeNs: number): void {
    this.possibleStopNs = timeNs;
    this.bitsAtPossibleStop = this.bits.count;
  }

  stop(timeNs: number, byHost: boolean): void {
    if (this.open && byHost) this.stopwatch.measure(STOP_SETUP, timeNs - this.riseNs, timeNs);
    this.possibleStopNs = NEVER;
    this.close(timeNs, CLOSED);
    this.stopNs = timeNs;
  }

  close(timeNs: number, seenEnding: Int): void {
    if (!this.open) return;
    const bits = this.bits;
    const stopwatch = this.stopwatch;
    const stopped = this.possibleStopNs <= timeNs && bits.count <= this.bitsAtPossibleStop + 1;
    if (stopped) this.stopNs = this.possibleStopNs;
    if (this.mayHaveStopped && this.slot === 0 && seenEnding === RESTART) stopwatch.measure(STOP_SETUP, 0, this.stopNs);
    const dipped = this.firstClockInDoubt && bits.count > 1 && bits.count % bits.slots === 1;
    if (this.pending && this.slot === LAST_DATA_SLOT) this.takeBit();
    const sent = stopped && this.slot === 1 ? this.bitsAtPossibleStop : bits.count;
    const end = Math.min(sent, this.knownBits) as Int;
    const endingIfKnown = stopped ? CLOSED : seenEnding;
    const isObscured = seenEnding === OBSCURED || bits.hidesByte(this.knownBits);
    const ending = isObscured ? OBSCURED : this.knownBits < bits.count ? CUT : endingIfKnown;
    bits.pack(dipped ? 1 : 0, dipped ? bits.count : end);
    const periodNs = (this.riseNs - this.startNs) / bits.count;
    const believed =
      Number.isNaN(this.quietBeforeNs) || (!bits.endsInsideByte && this.quietBeforeNs > QUIET_PERIODS * periodNs);
    if (dipped || !believed) stopwatch.discard();
    if (believed && bits.count >= 8) this.unknownSpan.notePeriod(periodNs);
    if (believed && !bits.isSetUpGlitch) {
      if (this.gapNs > 0) stopwatch.measure(BUS_FREE, this.gapNs, this.startNs);
      this.gapNs = 0;
    }
    // A false START would have been closed by the end of an ACK within one byte, so a longer frame is a real one.
    if (believed || bits.count >= bits.slots) this.inStep = true;
    this.reset();
    if (believed) this.listener.frame(this.startNs, timeNs, ending, false);
  }

  /** @inline */
  private takeBit(): void {
    this.stopwatch.measure(SETUP, this.pendingSetupNs, this.riseNs);
    this.stopwatch.measure(CLOCK_PERIOD, this.pendingPeriodNs, this.riseNs);
    this.bits.push(this.pendingLevel);
    this.pending = false;
    this.slot = this.slot + 1 === this.bits.slots ? 0 : this.slot + 1;
  }

  private reset(): void {
    this.open = this.pending = this.firstClockInDoubt = false;
    this.bits.count = this.slot = 0;
    this.sender = HOST;
    this.knownBits = ALL_KNOWN;
    this.riseNs = this.fallNs = this.dataNs = this.holdFromNs = this.possibleStopNs = NEVER;
  }
}
