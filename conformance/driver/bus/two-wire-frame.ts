import { type BusFormat, type Ending, type FrameListener, isSetUpGlitch, type Sender } from './bus-frame.ts';
import { FrameBits, UNSEEN } from './frame-bits.ts';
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
  type Stopwatch,
} from './intervals.ts';
import { CHIP_EDGE, DIO, DIO_UNKNOWN } from './lines.ts';

const LAST_DATA_SLOT = 7;
const ACK_SLOT = 8;
/** A START that shares its sample with a clock edge is believed after a silence of this many clock periods. */
const QUIET_PERIODS = 1.5;

/** Collects the bits of a two-wire frame, and measures the intervals between the host's edges. */
export class TwoWireFrame {
  open = false;
  startNs = 0;
  /** Each rising edge is a bit only once the clock falls again, as START and STOP need a rising edge of their own. */
  private pending = false;
  private pendingLevel = 0;
  private pendingSetupNs = NEVER;
  private pendingPeriodNs = NEVER;
  private slot = 0;
  private sender: Sender = 'host';
  private knownBits = Number.POSITIVE_INFINITY;
  /** For a START in doubt, how long the bus was silent before it. */
  private quietBeforeNs: number | undefined;
  private firstClockInDoubt = false;
  private riseNs = NEVER;
  private fallNs = NEVER;
  private dataNs = NEVER;
  private holdFromNs = NEVER;
  /** The data line rose in a way that is a STOP only if no clocks follow: at this time, after this many bits. */
  private possibleStopNs = NEVER;
  private bitsAtPossibleStop = 0;
  private stopNs = NEVER;
  /** The longest time that the bus was free since the last real frame; zero when it has not been free. */
  private gapNs = NEVER;
  private readonly bits: FrameBits;
  private readonly listener: FrameListener;
  private readonly watch: Stopwatch;
  private readonly sampleNs: number;

  constructor(format: BusFormat, listener: FrameListener, watch: Stopwatch, sampleNs: number) {
    this.bits = new FrameBits(format);
    this.listener = listener;
    this.watch = watch;
    this.sampleNs = sampleNs;
  }

  get clocks(): number {
    return this.bits.count;
  }

  get betweenBytes(): boolean {
    return this.slot === 0 || this.slot === ACK_SLOT;
  }

  get inAckPulse(): boolean {
    return this.pending && this.slot === ACK_SLOT;
  }

  get mayHaveStopped(): boolean {
    return this.pending && this.possibleStopNs >= this.riseNs;
  }

  begin(timeNs: number, clockRiseNs: number, quietBeforeNs?: number): void {
    this.open = true;
    this.startNs = timeNs;
    this.quietBeforeNs = quietBeforeNs;
    this.watch.measure(START_SETUP, timeNs - clockRiseNs, timeNs);
    if (this.stopNs <= timeNs) this.gapNs = Math.max(this.gapNs, timeNs - this.stopNs, Number.MIN_VALUE);
    this.stopNs = NEVER;
  }

  rise(timeNs: number, levels: number, before: number): void {
    const level = levels & DIO ? 1 : 0;
    const hostBit = this.sender === 'host' && this.slot !== ACK_SLOT;
    this.watch.measure(CLOCK_LOW, timeNs - this.fallNs, timeNs);
    // Crosstalk at a START can pull the clock down for one sample.
    if (this.bits.count === 0) this.firstClockInDoubt = level === 0 && timeNs - this.startNs < 2.5 * this.sampleNs;
    if (hostBit && levels & DIO_UNKNOWN) this.knownBits = Math.min(this.knownBits, this.bits.count);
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

  fall(timeNs: number): void {
    this.fallNs = timeNs;
    if (!this.pending) {
      this.watch.measure(START_HOLD, timeNs - this.startNs, timeNs);
      return;
    }
    this.watch.measure(CLOCK_HIGH, timeNs - this.riseNs, timeNs);
    const lineStaysWithHost = this.sender === 'host' && (this.slot < LAST_DATA_SLOT || this.bits.slots === 8);
    this.holdFromNs = lineStaysWithHost ? this.riseNs : NEVER;
    this.takeBit();
    if (this.bits.count !== 8) return;
    this.sender = this.listener.senderAfter(this.bits.valueAt(0));
    if (this.sender === 'chip') this.watch.measure(READ_WAIT, timeNs - this.riseNs, timeNs);
  }

  /** The data line moved while the clock was low. */
  data(timeNs: number, levels: number): void {
    // After the stray clock of pin set-up, the real START can share its sample with the clock's fall.
    if (this.bits.count === 1 && timeNs === this.fallNs && !(levels & DIO)) {
      this.firstClockInDoubt = timeNs - this.riseNs > QUIET_PERIODS * (this.riseNs - this.startNs);
    }
    const mayEndAck = this.slot === 0 && this.bits.slots > 8 && this.bits.count > 0 && levels & DIO;
    const byHost = !(levels & CHIP_EDGE || mayEndAck);
    if (byHost) this.watch.measure(HOLD, timeNs - this.holdFromNs, timeNs);
    this.holdFromNs = NEVER;
    this.dataNs = byHost ? timeNs : NEVER;
  }

  /** The data line rose in the ACK pulse, or together with a byte's first clock. What follows tells if it was a STOP. */
  noteRelease(timeNs: number): void {
    this.possibleStopNs = timeNs;
    this.bitsAtPossibleStop = this.bits.count;
  }

  stop(timeNs: number, byHost: boolean): void {
    if (this.open && byHost) this.watch.measure(STOP_SETUP, timeNs - this.riseNs, timeNs);
    this.possibleStopNs = NEVER;
    this.close(timeNs, 'closed');
    this.stopNs = timeNs;
  }

  close(timeNs: number, seenEnding: Ending): void {
    if (!this.open) return;
    const { bits, watch } = this;
    const stopped = this.possibleStopNs <= timeNs && bits.count <= this.bitsAtPossibleStop + 1;
    if (stopped) this.stopNs = this.possibleStopNs;
    if (this.mayHaveStopped && this.slot === 0 && seenEnding === 'restart') watch.measure(STOP_SETUP, 0, this.stopNs);
    const dipped = this.firstClockInDoubt && bits.count > 1 && bits.count % bits.slots === 1;
    if (this.pending && this.slot === LAST_DATA_SLOT) this.takeBit();
    const end = Math.min(stopped && this.slot === 1 ? this.bitsAtPossibleStop : bits.count, this.knownBits);
    const ending = this.knownBits < bits.count ? 'cut' : stopped ? 'closed' : seenEnding;
    const frame = bits.toFrame(dipped ? 1 : 0, dipped ? bits.count : end, this.startNs, timeNs, false, ending);
    const periodNs = (this.riseNs - this.startNs) / bits.count;
    const believed = this.quietBeforeNs === undefined || (!frame.cut && this.quietBeforeNs > QUIET_PERIODS * periodNs);
    if (dipped || !believed) watch.discard();
    if (believed && !isSetUpGlitch(frame)) {
      if (this.gapNs > 0) watch.measure(BUS_FREE, this.gapNs, this.startNs);
      this.gapNs = 0;
    }
    this.reset();
    if (believed) this.listener.frame(frame);
  }

  private takeBit(): void {
    this.watch.measure(SETUP, this.pendingSetupNs, this.riseNs);
    this.watch.measure(CLOCK_PERIOD, this.pendingPeriodNs, this.riseNs);
    this.bits.push(this.pendingLevel);
    this.pending = false;
    this.slot = this.slot + 1 === this.bits.slots ? 0 : this.slot + 1;
  }

  private reset(): void {
    this.open = this.pending = this.firstClockInDoubt = false;
    this.bits.count = this.slot = 0;
    this.sender = 'host';
    this.knownBits = Number.POSITIVE_INFINITY;
    this.riseNs = this.fallNs = this.dataNs = this.holdFromNs = this.possibleStopNs = NEVER;
  }
}
