import type { TimingMargin } from '../../../reports/record/base-record.ts';
import type { DriverRecord, Place } from '../../../reports/record/driver-record.ts';
import type { ClockLimit } from '../../../reports/record/firmware-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { TimingRuleId } from '../../../spec/timing-rules.ts';
import { type DriverRule, driverRulesOf } from '../../driver/protocol/driver-rules.ts';
import { frameText } from '../../driver/protocol/frame-text.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { HostChecker, HostReview } from '../run/host.ts';
import { SimulationFindings } from '../virtual/simulation-findings.ts';
import { exactNs } from '../virtual/socket.ts';
import type { Machine } from './machine.ts';

interface PeripheralSetting {
  readonly name: 'TWI' | 'SPI';
  readonly periodNs: number;
  readonly spiMode: number;
}

const MODE_ADVICE = 'Use SPI mode 3 or 0.';
const RATE = 'timing.clock-rate';
/** The limit that each SPI mode breaks by moving the data at the rising clock edge. */
const BROKEN_BY_MODE: readonly (TimingRuleId | undefined)[] = [undefined, 'timing.setup', 'timing.hold', undefined];

/**
 * A peripheral's edges are synthesised, so they cannot show that a limit is met. Its registers can still show that one
 * is broken, by a divider that is too small or by the wrong SPI mode.
 */
export class PeripheralCheck implements HostChecker {
  private readonly used = new Set<PeripheralSetting['name']>();
  /** The fastest setting with which a peripheral has driven the present frame. */
  private fastest: PeripheralSetting | undefined;
  private shortestPeriodNs = Number.POSITIVE_INFINITY;
  private readonly brokenAtNs = new Map<string, number>();
  private readonly findings = new SimulationFindings();
  private readonly limits: ChipSpec['x-timing'];
  private readonly rules: readonly DriverRule[];
  private readonly machine: Machine;
  private readonly clockHz: number;

  constructor(spec: ChipSpec, machine: Machine, clockHz: number) {
    this.limits = spec['x-timing'];
    this.rules = driverRulesOf(spec);
    this.machine = machine;
    this.clockHz = clockHz;
  }

  /** Call this at each edge that a peripheral makes in a frame. */
  noteSetting(): void {
    const { spi, twi, cycleNs } = this.machine;
    const isSpi = spi.sequencer.stepCycle !== undefined;
    const periodNs = exactNs((isSpi ? spi : twi).periodCycles * cycleNs);
    if (periodNs >= (this.fastest?.periodNs ?? Number.POSITIVE_INFINITY)) return;
    this.fastest = { name: isSpi ? 'SPI' : 'TWI', periodNs, spiMode: isSpi ? spi.mode : 0 };
  }

  frame(frame: BusFrame, place: Place, forChip: boolean): void {
    if (this.fastest && forChip) this.checkSetting(this.fastest, frame, place);
    this.fastest = undefined;
  }

  review(record: DriverRecord): HostReview {
    const timing = record.timing.map((margin): TimingMargin => {
      const worstNs = this.brokenAtNs.get(margin.rule);
      return worstNs === undefined || margin.outcome === 'broken' ? margin : { ...margin, worstNs, outcome: 'broken' };
    });
    const clockLimit = this.clockLimit(timing);
    return { record: this.findings.applyTo({ ...record, timing }), synthesised: [...this.used], clockLimit };
  }

  private checkSetting({ name, periodNs, spiMode }: PeripheralSetting, frame: BusFrame, place: Place): void {
    this.used.add(name);
    this.shortestPeriodNs = Math.min(this.shortestPeriodNs, periodNs);
    const check = (id: TimingRuleId, value: number, subject: string, advice: string): void => {
      const limit = this.limits[id]?.minNs ?? 0;
      const rule = this.rules.find((each) => each.id === id);
      if (!rule || value >= limit) return;
      this.brokenAtNs.set(id, Math.min(value, this.brokenAtNs.get(id) ?? value));
      const message = `${subject} ${duration(value)}; it must be at least ${duration(limit)}`;
      this.findings.add(rule, { message, advice, measured: { value, limit, unit: 'ns' } }, place, frameText(frame));
    };
    const rateAdvice = `Set the ${name} to a slower clock.`;
    check(RATE, periodNs, `The ${name} is set to a clock period of`, rateAdvice);
    const byMode = BROKEN_BY_MODE[spiMode];
    if (!byMode) return;
    const subject = `SPI mode ${spiMode} moves the data at the rising clock edge, so the ${byMode.slice(7)} time is`;
    check(byMode, 0, subject, MODE_ADVICE);
  }

  /** Every width is a count of cycles, so it shrinks in step with the CPU's clock. */
  private clockLimit(timing: readonly TimingMargin[]): ClockLimit | undefined {
    const limits = timing.flatMap(({ rule, limitNs, worstNs }) => {
      const widthNs = Math.min(worstNs ?? Number.POSITIVE_INFINITY, rule === RATE ? this.shortestPeriodNs : Infinity);
      const hz = Math.round((this.clockHz * widthNs) / limitNs);
      return Number.isFinite(hz) && rule !== 'timing.power-on' ? [{ hz, rule }] : [];
    });
    return limits.sort((a, b) => a.hz - b.hz)[0];
  }
}
