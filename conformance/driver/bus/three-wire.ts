import {
  type BusDecoder,
  type BusFormat,
  type Ending,
  endingOfOpenFrame,
  type FrameListener,
  isSetUpGlitch,
  type Sender,
} from './bus-frame.ts';
import { FrameBits } from './frame-bits.ts';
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
  type Stopwatch,
} from './intervals.ts';
import { CHIP_EDGE, CLK, CONTROL_UNKNOWN, DIO, DIO_UNKNOWN, STB } from './lines.ts';

/** A frame that is open when the capture begins is taken to be whole after a silence of this many clock periods. */
const LEAD_IN_PERIODS = 10;

/** A frame is the time that STB is low, and a bit is taken at each rising clock edge. */
export class ThreeWireDecoder implements BusDecoder {
  private levels = CONTROL_UNKNOWN;
  private open = false;
  private joinedLate = false;
  /** The first clock came in the same sample as the fall of STB, so it may lie outside the frame. */
  private firstClockInDoubt = false;
  private knownBits = Number.POSITIVE_INFINITY;
  private sender: Sender = 'host';
  private startNs = 0;
  private lastEdgeNs = 0;
  private firstRiseNs = 0;
  private riseNs = NEVER;
  private fallNs = NEVER;
  private dataNs = NEVER;
  private holdFromNs = NEVER;
  private strobeRiseNs = NEVER;
  /** The longest time that STB was high since the last real frame; glitches between two frames do not shorten it. */
  private gapNs = NEVER;
  private readonly bits: FrameBits;
  private readonly listener: FrameListener;
  private readonly watch: Stopwatch;

  constructor(format: BusFormat, listener: FrameListener, watch: Stopwatch) {
    this.bits = new FrameBits(format);
    this.listener = listener;
    this.watch = watch;
  }

  step(timeNs: number, levels: number): void {
    const before = this.levels;
    this.levels = levels;
    if ((levels | before) & CONTROL_UNKNOWN) {
      this.resynchronise(timeNs, levels);
      return;
    }
    const changed = levels ^ before;
    const rose = (changed & levels & CLK) !== 0;
    if (changed & (CLK | STB)) this.lastEdgeNs = timeNs;
    if (changed & STB && levels & STB) {
      // A clock in the same sample belongs to the frame if that completes a byte.
      if (rose && this.bits.count % 8 === 7) this.rise(timeNs, levels);
      this.watch.measure(CLOCK_TO_STROBE, timeNs - this.riseNs, timeNs);
      this.close(timeNs, 'closed');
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
    if (!this.open) return;
    const { lastEdgeNs, startNs, bits } = this;
    this.close(timeNs, endingOfOpenFrame(lastEdgeNs - startNs, timeNs - lastEdgeNs, bits.count, bits.count % 8 === 0));
  }

  private resynchronise(timeNs: number, levels: number): void {
    if (this.open) this.close(timeNs, 'cut');
    this.fallNs = this.dataNs = this.gapNs = NEVER;
    if (!(levels & (CONTROL_UNKNOWN | STB))) this.begin(timeNs, true, false);
  }

  private begin(timeNs: number, joinedLate: boolean, withClock: boolean): void {
    this.open = true;
    this.joinedLate = joinedLate;
    this.firstClockInDoubt = withClock;
    this.startNs = timeNs;
    this.gapNs = Math.max(this.gapNs, timeNs - this.strobeRiseNs);
  }

  private fall(timeNs: number): void {
    this.fallNs = timeNs;
    if (this.open) this.watch.measure(CLOCK_HIGH, timeNs - this.riseNs, timeNs);
    // From here on the data line may be the chip's.
    if (this.sender !== 'host') this.holdFromNs = NEVER;
  }

  private data(timeNs: number, levels: number): void {
    const byHost = !(levels & CHIP_EDGE);
    if (byHost) this.watch.measure(HOLD, timeNs - this.holdFromNs, timeNs);
    this.holdFromNs = NEVER;
    this.dataNs = byHost ? timeNs : NEVER;
  }

  private rise(timeNs: number, levels: number): void {
    const { bits, watch } = this;
    watch.measure(CLOCK_LOW, timeNs - this.fallNs, timeNs);
    watch.measure(CLOCK_PERIOD, timeNs - this.riseNs, timeNs);
    if (this.sender === 'host') {
      watch.measure(SETUP, timeNs - this.dataNs, timeNs);
      this.holdFromNs = timeNs;
      if (levels & DIO_UNKNOWN) this.knownBits = Math.min(this.knownBits, bits.count);
    } else if (this.sender === 'chip' && bits.count === 8)
      watch.measure(READ_WAIT, this.fallNs - this.riseNs, this.fallNs);
    if (bits.count === 0) this.firstRiseNs = timeNs;
    this.riseNs = timeNs;
    this.dataNs = NEVER;
    bits.push(levels & DIO ? 1 : 0);
    if (bits.count === 8) this.sender = this.listener.senderAfter(bits.valueAt(0));
  }

  /** A host lets go of the line straight after a read command's last edge, and both can fall in one sample. */
  private isReleaseAfterReadCommand(levels: number): boolean {
    const { bits } = this;
    if (bits.count !== 7 || !(levels & DIO) || !(this.dataNs >= this.fallNs)) return false;
    bits.push(0);
    bits.count--;
    return this.listener.senderAfter(bits.valueAt(0)) === 'chip';
  }

  private close(timeNs: number, ending: Ending): void {
    const { bits, watch } = this;
    const skipped = this.firstClockInDoubt && bits.count % 8 === 1 ? 1 : 0;
    if (skipped) watch.discard();
    const end = Math.min(bits.count, this.knownBits);
    const periodNs = (this.riseNs - this.firstRiseNs) / (bits.count - 1);
    const seemsWhole = bits.count % 8 === 0 && this.firstRiseNs - this.startNs > LEAD_IN_PERIODS * periodNs;
    const joinedLate = this.joinedLate && !seemsWhole;
    const frame = bits.toFrame(skipped, end, this.startNs, timeNs, joinedLate, end < bits.count ? 'cut' : ending);
    if (!isSetUpGlitch(frame)) {
      watch.measure(STROBE_HIGH, this.gapNs, this.startNs);
      this.gapNs = 0;
    }
    this.open = false;
    this.sender = 'host';
    this.knownBits = Number.POSITIVE_INFINITY;
    this.riseNs = this.holdFromNs = NEVER;
    bits.count = 0;
    this.listener.frame(frame);
  }
}
