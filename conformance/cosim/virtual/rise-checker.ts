import { say } from '../../../reports/messages/message.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { TimingRuleId } from '../../../spec/timing-rules.ts';
import { SLOW_EDGES } from '../../driver/protocol/causes/cause-rules.ts';
import { LINE_NAMES } from '../../monitor/lines.ts';
import { CLK, DIO, STB } from '../../monitor/portable/levels.ts';
import type { Report } from './line-faults.ts';

const NOT_RISING = Number.NaN;

/** How long one rise may take before the host's next edge overtakes it, or comes too close to it. */
interface Allowance {
  readonly line: number;
  readonly fromNs: number;
  readonly lengthNs: number;
}

/**
 * Follows the bus as it would be if lines rose at once, and finds how long each rise through a pull-up may take.
 * Two lines that are both let go keep their order, so only an edge that is driven can overtake a rise.
 */
export class RiseChecker {
  /** The shortest allowance so far. It is infinite until the host has left a line to its pull-up. */
  longestRiseNs = Number.POSITIVE_INFINITY;
  private levels: number;
  /** When each rising line was released. The index is the line's constant: CLK, DIO or STB. */
  private readonly releasedNs = [NOT_RISING, NOT_RISING, NOT_RISING, NOT_RISING, NOT_RISING];
  /** The data line was let go with the clock high, which on two wires is a STOP. */
  private isStop = false;
  private clocks = 0;
  /** Setting up the pins makes short pulses that may be lost unharmed, so only a frame with a byte counts. */
  private provisional: Allowance | undefined;
  private readonly hasStrobe: boolean;
  private readonly limits: ChipSpec['x-timing'];
  private readonly riseNs: number;
  private readonly report: Report;

  constructor(spec: ChipSpec, riseNs: number, report: Report) {
    this.hasStrobe = spec['x-bus'].wires === 3;
    this.levels = this.hasStrobe ? CLK | DIO | STB : CLK | DIO;
    this.limits = spec['x-timing'];
    this.riseNs = riseNs;
    this.report = report;
  }

  /** The host has seen the clock high before going on, as an I2C controller does, so it waits for any rise. */
  clockWasAwaited(): void {
    this.releasedNs[CLK] = NOT_RISING;
  }

  get clockIsRising(): boolean {
    return !Number.isNaN(this.releasedNs[CLK]);
  }

  /** `levels` are the lines that nothing pulls low, and `driven` those that the host drives. */
  step(timeNs: number, levels: number, driven: number, chipSends: boolean): void {
    const { releasedNs, hasStrobe } = this;
    const before = this.levels;
    const [rose, fell] = [levels & ~before, before & ~levels];
    // These edges take no time, since only a rise through a pull-up is slow.
    const sharp = fell | (rose & driven);
    this.levels = levels;
    for (let line = CLK; line <= STB; line <<= 1) if (levels & driven & line) releasedNs[line] = NOT_RISING;

    const framing = hasStrobe ? STB : before & levels & CLK ? DIO : 0;
    if (fell & framing) {
      this.clocks = 0;
      this.provisional = undefined;
      this.allow(framing, timeNs, hasStrobe ? 'timing.strobe-high' : 'timing.bus-free');
    }
    if (!hasStrobe && sharp & framing) this.allow(CLK, timeNs, fell & DIO ? 'timing.start-setup' : 'timing.stop-setup');
    if (!hasStrobe && fell & CLK && this.isStop) this.allow(DIO, timeNs, undefined);
    if (!(before & STB)) {
      if (fell & CLK) this.allow(CLK, timeNs, 'timing.clock-high');
      // The host may take the chip's bits later than the edge, and `SamplingChecker` checks that.
      if (sharp & rose & CLK && !(hasStrobe && chipSends)) this.allow(DIO, timeNs, 'timing.setup');
      if (hasStrobe && sharp & DIO && before & levels & CLK) this.allow(CLK, timeNs, 'timing.hold');
      if (sharp & rose & STB) this.allow(CLK, timeNs, 'timing.clock-to-strobe');
      if (rose & CLK && ++this.clocks === 8 && this.provisional) this.accept(this.provisional);
    }
    if ((rose | fell) & (CLK | DIO)) this.isStop = (rose & framing & DIO) !== 0;
    for (let line = CLK; line <= STB; line <<= 1) {
      if ((rose | fell) & line) releasedNs[line] = sharp & line ? NOT_RISING : timeNs;
    }
  }

  /** The line must have been high by this time, for as long as the rule asks. */
  private allow(line: number, timeNs: number, rule: TimingRuleId | undefined): void {
    const fromNs = this.releasedNs[line] as number;
    if (Number.isNaN(fromNs)) return;
    const limit = rule && this.limits[rule];
    const spareNs = timeNs - fromNs - (limit && !limit.borrowed ? limit.minNs : 0);
    // A limit that is broken with no delay at all is the driver's own fault, and the rise may use the whole interval.
    const allowance = { line, fromNs, lengthNs: spareNs < 0 ? timeNs - fromNs : spareNs };
    if (this.clocks >= 8) this.accept(allowance);
    else if (!(this.provisional && this.provisional.lengthNs <= allowance.lengthNs)) this.provisional = allowance;
  }

  private accept({ line, fromNs, lengthNs }: Allowance): void {
    this.longestRiseNs = Math.min(this.longestRiseNs, lengthNs);
    if (this.riseNs <= lengthNs) return;
    const name = LINE_NAMES[Math.log2(line)] as string;
    const message = say('simulation.rise.too-slow', {
      line: name,
      rise: duration(this.riseNs),
      time: duration(lengthNs),
    });
    const measured = { value: lengthNs, limit: this.riseNs, unit: 'ns' } as const;
    this.report({ rule: SLOW_EDGES, message, measured, weight: -lengthNs }, fromNs);
  }
}
