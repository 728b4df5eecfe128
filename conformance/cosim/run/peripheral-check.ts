import type { TimingMargin } from '../../../reports/record/base-record.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import type { ClockLimit } from '../../../reports/record/firmware-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { TimingRuleId } from '../../../spec/timing-rules.ts';
import { type DriverRule, driverRulesOf } from '../../driver/protocol/driver-rules.ts';
import { frameText } from '../../driver/protocol/frame-text.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { SimulationFindings } from '../virtual/simulation-findings.ts';
import type { PeripheralSetting } from './harness.ts';

const MODE_ADVICE = 'Use SPI mode 3 or 0.';
const RATE = 'timing.clock-rate';
/** The limit that each SPI mode breaks by moving the data at the rising clock edge. */
const BROKEN_BY_MODE: readonly (TimingRuleId | undefined)[] = [undefined, 'timing.setup', 'timing.hold', undefined];

/**
 * A peripheral's edges are synthesised, so they prove no limit met. Its registers can still prove one broken: no
 * placing of the edges mends a divider that is too small, or the wrong SPI mode.
 */
export class PeripheralCheck {
  readonly used = new Set<PeripheralSetting['name']>();
  private shortestPeriodNs = Number.POSITIVE_INFINITY;
  private readonly brokenAtNs = new Map<string, number>();
  private readonly limits: ChipSpec['x-timing'];
  private readonly rules: readonly DriverRule[];
  private readonly addendum: SimulationFindings;

  constructor(spec: ChipSpec, addendum: SimulationFindings) {
    this.limits = spec['x-timing'];
    this.rules = driverRulesOf(spec);
    this.addendum = addendum;
  }

  frame({ name, periodNs, spiMode }: PeripheralSetting, frame: BusFrame, place: Place): void {
    this.used.add(name);
    this.shortestPeriodNs = Math.min(this.shortestPeriodNs, periodNs);
    const check = (id: TimingRuleId, value: number, subject: string, advice: string): void => {
      const limit = this.limits[id]?.minNs ?? 0;
      const rule = this.rules.find((each) => each.id === id);
      if (!rule || value >= limit) return;
      this.brokenAtNs.set(id, Math.min(value, this.brokenAtNs.get(id) ?? value));
      const message = `${subject} ${duration(value)}; it must be at least ${duration(limit)}`;
      this.addendum.add(rule, { message, advice, measured: { value, limit, unit: 'ns' } }, place, frameText(frame));
    };
    const rateAdvice = `Set the ${name} to a slower clock.`;
    check(RATE, periodNs, `The ${name} is set to a clock period of`, rateAdvice);
    const byMode = BROKEN_BY_MODE[spiMode];
    if (!byMode) return;
    const subject = `SPI mode ${spiMode} moves the data at the rising clock edge, so the ${byMode.slice(7)} time is`;
    check(byMode, 0, subject, MODE_ADVICE);
  }

  /** The margins, with the limits that the registers break. */
  margins(timing: readonly TimingMargin[]): TimingMargin[] {
    return timing.map((margin) => {
      const worstNs = this.brokenAtNs.get(margin.rule);
      return worstNs === undefined || margin.outcome === 'broken' ? margin : { ...margin, worstNs, outcome: 'broken' };
    });
  }

  /** Every width is a count of cycles, so it shrinks in step with the CPU's clock. */
  clockLimit(timing: readonly TimingMargin[], clockHz: number): ClockLimit | undefined {
    const limits = timing.flatMap(({ rule, limitNs, worstNs }) => {
      const widthNs = Math.min(worstNs ?? Number.POSITIVE_INFINITY, rule === RATE ? this.shortestPeriodNs : Infinity);
      const hz = Math.round((clockHz * widthNs) / limitNs);
      return Number.isFinite(hz) && rule !== 'timing.power-on' ? [{ hz, rule }] : [];
    });
    return limits.sort((a, b) => a.hz - b.hz)[0];
  }
}
