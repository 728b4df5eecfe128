import { say, verbatim } from '../../../reports/messages/message.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { ProtocolChecker } from '../../driver/protocol-checker.ts';
import type { PinChip } from '../../emulator/index.ts';
import { CHIP_EDGE, CLK, DIO, STB } from '../../monitor/portable/levels.ts';
import { ContentionChecker } from './contention-checker.ts';
import { acknowledgingReading } from './create-chip.ts';
import { keyBitsThatGoLow } from './keys.ts';
import { type BitSlot, OUTPUT_DELAY_NS, type Report } from './line-faults.ts';
import { RiseChecker } from './rise-checker.ts';
import { SamplingChecker } from './sampling-checker.ts';
import { SlowLines } from './slow-lines.ts';

/** The chip's reset and key scan take milliseconds, so its clock need only be advanced in steps this long. */
const CHIP_TICK_NS = 100e3;

/** A host that reads the data line this long after its last edge may be stuck. Such reads are examined this seldom. */
const POLL_CHECK_NS = 5e6;

/** Whole sixteenths of a nanosecond subtract exactly, so a pulse that just meets its limit is never short of it. */
export function exactNs(timeNs: number): number {
  return Math.round(timeNs * 16) / 16;
}

/** The socket tells its observer of the edges, and of the faults that they do not show. */
export type Observer = Pick<ProtocolChecker, 'step' | 'report' | 'observed'>;

interface SocketOptions {
  /** How long a released line takes to read high. Default: no time. */
  readonly riseNs?: number | undefined;
  /** This is false where the times serve only to put the host's calls in order. Default: true. */
  readonly isTimed?: boolean;
}

/** The wires between a host and a chip. Each has a pull-up, and where the two disagree the low side wins. */
export class VirtualSocket {
  readonly chip: PinChip;
  readonly riseNs: number;
  /** When the chip first withheld an ACK that was due. */
  withheldNs: number | undefined;
  /** The wires, as a sum of CLK, DIO and STB. */
  levels: number;
  hostDrivesHigh = false;
  /** The host's data pin reaches the line through a resistor, so it cannot fight the chip. */
  throughResistor = false;
  inFrame = false;
  /** Traffic is a frame's eighth clock and those after it, so the pulses from setting up the pins are not. */
  firstTrafficNs: number | undefined;
  lastTrafficNs = 0;
  lastDriveNs = 0;
  /** When the host last acted on the data line while the bus stood still, as if it were waiting for an ACK. */
  lastPollNs = 0;
  keyReads = 0;
  /** This is called after each change on either side, even one that does not show on the wires. */
  onChange: ((timeNs: number) => void) | undefined;

  private readonly frameEndListeners: ((timeNs: number) => void)[] = [];
  private readonly observer: Observer;
  private readonly contention: ContentionChecker;
  private readonly sampling: SamplingChecker;
  private readonly rises: RiseChecker;
  private readonly slow: SlowLines;
  private readonly isTimed: boolean;
  /** This is false where the sheet does not say that the chip acknowledges. */
  private readonly ackIsStated: boolean;
  private readonly lines: number;
  private readonly goesLow: readonly boolean[];
  /** The lines that the host does not pull low, and those of them that have had time to rise. */
  private free: number;
  private host: number;
  private outputs = 0;
  private flags = 0;
  /** The data line is rising because the chip, and not the host, let go. */
  private chipLetGo = false;
  private nowNs = 0;
  private chipNs = 0;
  private pollCheckedNs = 0;
  private clocks = 0;
  private keyBit = 0;

  constructor(spec: ChipSpec, chip: PinChip, observer: Observer, { riseNs = 0, isTimed = true }: SocketOptions = {}) {
    const report: Report = (fault, timeNs) => observer.report(fault, timeNs);
    this.chip = chip;
    this.riseNs = riseNs;
    this.observer = observer;
    this.contention = new ContentionChecker(report, isTimed);
    this.sampling = new SamplingChecker(report, isTimed ? OUTPUT_DELAY_NS + riseNs : null);
    this.rises = new RiseChecker(spec, riseNs, report);
    this.slow = new SlowLines(riseNs);
    this.isTimed = isTimed;
    this.ackIsStated = Object.keys(acknowledgingReading(spec)).length === 0;
    this.goesLow = keyBitsThatGoLow(spec);
    this.lines = spec['x-bus'].wires === 3 ? CLK | DIO | STB : CLK | DIO;
    this.levels = this.host = this.free = this.lines;
    observer.step(0, this.levels);
  }

  /** When a line that is rising will next read high; infinite if none is. `settle` must be called then. */
  get nextRiseNs(): number {
    return this.slow.nextNs;
  }

  /** The longest rise time at which the traffic so far would be unharmed; infinite if no rise matters. */
  get longestRiseNs(): number {
    return Math.max(0, Math.min(this.rises.longestRiseNs, this.sampling.soonestNs - OUTPUT_DELAY_NS));
  }

  /** The host drives the lines in `outputs` to their levels in `latch`. `flags` go with the edge to the observer. */
  drive(timeNs: number, outputs: number, latch: number, flags = 0): void {
    this.lastDriveNs = timeNs;
    if (this.slow.rising !== 0) this.settle(timeNs);
    const free = (latch | ~outputs) & this.lines;
    this.slow.letGo(timeNs, free & ~this.free & ~outputs);
    this.free = free;
    this.outputs = outputs;
    this.flags = flags;
    this.hostDrivesHigh = (outputs & latch & DIO) !== 0;
    this.move(timeNs, flags);
    const ideal = this.chip.pullsLow ? free & ~DIO : free;
    if (this.isTimed) this.rises.step(this.nowNs, ideal, outputs, this.chip.slot === 'key');
  }

  /** Lets the lines that are rising read high, as far as they do by this time. */
  settle(timeNs: number): void {
    for (let nextNs = this.slow.nextNs; nextNs <= timeNs; nextNs = this.slow.nextNs) {
      this.move(nextNs, this.chipLetGo && this.slow.rising === DIO ? this.flags | CHIP_EDGE : this.flags);
    }
  }

  /** The host's data pin turns out to reach the line through a resistor. */
  noteResistor(): void {
    if (this.throughResistor) return;
    this.throughResistor = true;
    this.move(this.nowNs, this.flags);
  }

  /** The host reads the clock line. `uses` tells whether it does anything with the level. */
  readClock(uses: () => boolean): void {
    if (this.levels & CLK && this.rises.clockIsRising && uses()) this.rises.clockWasAwaited();
  }

  /** The host reads the data line. `uses` tells whether it does anything with the level. */
  read(timeNs: number, uses: () => boolean): void {
    const { chip, lastDriveNs, pollCheckedNs } = this;
    const isPoll = this.isTimed && timeNs - lastDriveNs >= POLL_CHECK_NS;
    if (isPoll && pollCheckedNs > lastDriveNs && timeNs - pollCheckedNs < POLL_CHECK_NS) return;
    const isPastFirstByte = this.inFrame && this.clocks >= 8;
    if (chip.slot === 'key') this.sampling.read(timeNs, uses);
    else if (this.lines & STB && isPastFirstByte) this.sampling.readAhead(timeNs, uses);
    if (!isPoll) return;
    this.pollCheckedNs = timeNs;
    if (chip.profile.ack && isPastFirstByte && uses()) this.lastPollNs = timeNs;
  }

  onFrameEnd(listener: (timeNs: number) => void): void {
    this.frameEndListeners.push(listener);
  }

  holdKeys(timeNs: number, names: readonly string[]): void {
    this.advance(timeNs);
    this.chip.holdKeys(names);
  }

  /** Ends any rise, contention or key bit in progress, and gives the observer the coverage of the two line rules. */
  end(timeNs: number): void {
    const { contention, sampling, observer } = this;
    this.settle(timeNs);
    contention.end(timeNs);
    sampling.endBit();
    const undriven = contention.slots === 0 ? say('simulation.untested.never-driven') : undefined;
    const behindResistor = this.throughResistor ? say('simulation.untested.behind-resistor') : undefined;
    observer.observed('bus.contention', contention.slots, undriven ?? behindResistor);
    const unread = say(this.keyReads === 0 ? 'simulation.untested.no-key-read' : 'simulation.untested.no-key-bit-read');
    observer.observed('bus.early-sample', sampling.reads, sampling.reads === 0 ? unread : undefined);
  }

  /** Brings the wires and the chip up to date with what the host does. */
  private move(timeNs: number, flags: number): void {
    const { chip, slow } = this;
    if (timeNs > this.nowNs) this.nowNs = timeNs;
    if (timeNs - this.chipNs >= CHIP_TICK_NS) this.advance(timeNs);
    slow.settle(timeNs, this.outputs);
    const host = this.free & ~slow.rising;
    const rose = host & ~this.host;
    const fell = this.host & ~host;
    const wasPulling = chip.pullsLow;
    this.host = host;
    // Lines that move together take the order that makes a legal frame, as they do in a capture.
    if (fell & STB) chip.setStb(false);
    if (fell & CLK) chip.setClk(false);
    if ((rose | fell) & DIO) chip.setData((host & DIO) !== 0);
    if (rose & CLK) chip.setClk(true);
    if (rose & STB) chip.setStb(true);
    if (!(slow.rising & DIO)) this.chipLetGo = false;
    if (wasPulling && !chip.pullsLow && this.free & ~this.outputs & DIO) this.releaseByChip(timeNs);

    if ((rose | fell) & CLK) this.clock((rose & CLK) !== 0);
    const clock = rose & CLK ? 'rose' : fell & CLK ? 'fell' : undefined;
    this.contention.update(this.nowNs, this.contestedSlot(), this.hostDrivesHigh && !this.throughResistor, clock);
    this.show(wasPulling ? host & ~DIO : host, flags);
    this.show(chip.pullsLow ? host & ~DIO : this.host, flags | CHIP_EDGE);
    this.onChange?.(this.nowNs);
  }

  /** The chip's output is open-drain too, so after its ACK or a 0 bit the line rises as slowly. */
  private releaseByChip(timeNs: number): void {
    this.slow.letGo(timeNs, DIO);
    if (!(this.slow.rising & DIO)) return;
    this.chipLetGo = true;
    this.host &= ~DIO;
    this.chip.setData(false);
  }

  private noteWithheld(): void {
    if (this.withheldNs !== undefined) return;
    this.withheldNs = this.nowNs;
    const message = say('simulation.acks-withheld');
    this.observer.report({ rule: 'bus.no-ack', severity: 'note', message, advice: verbatim('') }, this.nowNs);
  }

  private advance(timeNs: number): void {
    if (timeNs <= this.chipNs) return;
    this.chip.advance((timeNs - this.chipNs) / 1e3);
    this.chipNs = timeNs;
  }

  private clock(rose: boolean): void {
    const { chip, sampling, nowNs } = this;
    if (!rose) {
      sampling.fall(nowNs);
      this.keyBit = sampling.clocks;
      if (chip.slot === 'ack' && !chip.pullsLow) this.noteWithheld();
      return;
    }
    if (chip.slot === 'key') {
      if (sampling.clocks === 0) this.keyReads++;
      sampling.rise(nowNs, (this.free & DIO) === 0);
    }
    if (!this.inFrame || ++this.clocks < 8) return;
    this.firstTrafficNs ??= nowNs;
    this.lastTrafficNs = nowNs;
  }

  private contestedSlot(): BitSlot | undefined {
    const { slot } = this.chip;
    // What a chip does after its last key bit is not stated, and shiftIn cannot help lowering the clock once more.
    const pulls = slot === 'key' ? this.goesLow[this.keyBit] : this.ackIsStated;
    return pulls ? slot : undefined;
  }

  private show(levels: number, flags: number): void {
    const changed = levels ^ this.levels;
    if (changed === 0) return;
    this.levels = levels;
    const framing = this.lines & STB || (changed === DIO && levels & CLK ? DIO : 0);
    const ends = (changed & framing) !== 0 && this.inFrame;
    if (ends) this.sampling.endRead();
    this.observer.step(this.nowNs, levels | flags);
    if (ends) for (const listener of this.frameEndListeners) listener(this.nowNs);
    if ((changed & framing) === 0) return;
    this.inFrame = (levels & framing) === 0;
    this.clocks = 0;
  }
}
