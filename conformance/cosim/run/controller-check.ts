import { type Message, say } from '../../../reports/messages/message.ts';
import type { TimingMargin } from '../../../reports/record/base-record.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import type { ClockLimit, FirmwareRun } from '../../../reports/record/firmware-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type DriverRule, driverRulesOf } from '../../driver/protocol/driver-rules.ts';
import { frameText } from '../../driver/protocol/frame-text.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { SimulationFindings } from '../virtual/simulation-findings.ts';
import type { HostChecker, HostReview } from './host.ts';

export interface ControllerSetting {
  readonly name: FirmwareRun['synthesised'][number];
  readonly periodNs: number;
  readonly spiMode: number;
}

const RATE = 'timing.clock-rate';

/**
 * An I2C or SPI controller's edges are synthesised, so they cannot show that a limit is met. Its settings can still show that one
 * is broken, by a divider that is too small or by the wrong SPI mode.
 */
export class ControllerCheck implements HostChecker {
  private readonly used = new Set<ControllerSetting['name']>();
  /** The fastest setting with which a controller has driven the present frame. */
  private fastest: ControllerSetting | undefined;
  private shortestPeriodNs = Number.POSITIVE_INFINITY;
  private readonly brokenAtNs = new Map<string, number>();
  private readonly findings = new SimulationFindings();
  private readonly limits: ChipSpec['x-timing'];
  private readonly rules: readonly DriverRule[];
  private readonly cpuHz: number | undefined;

  /** `cpuHz` is given where every width is a count of the CPU's cycles. */
  constructor(spec: ChipSpec, cpuHz?: number) {
    this.limits = spec['x-timing'];
    this.rules = driverRulesOf(spec);
    this.cpuHz = cpuHz;
  }

  /** Call this at each edge that a controller makes in a frame. */
  noteSetting(setting: ControllerSetting): void {
    if (this.fastest === undefined || setting.periodNs < this.fastest.periodNs) this.fastest = setting;
  }

  frame(frame: BusFrame, place: Place, forChip: boolean): void {
    if (this.fastest && forChip) this.checkSetting(this.fastest, frame, place);
    this.fastest = undefined;
  }

  review(record: DriverRecordDraft): HostReview {
    const timing = record.timing.map((margin): TimingMargin => {
      const worstNs = this.brokenAtNs.get(margin.rule);
      return worstNs === undefined || margin.outcome === 'broken' ? margin : { ...margin, worstNs, outcome: 'broken' };
    });
    const clockLimit = this.cpuHz === undefined ? undefined : this.clockLimit(timing, this.cpuHz);
    return { record: this.findings.applyTo({ ...record, timing }), synthesised: [...this.used], clockLimit };
  }

  private checkSetting({ name, periodNs, spiMode }: ControllerSetting, frame: BusFrame, place: Place): void {
    this.used.add(name);
    this.shortestPeriodNs = Math.min(this.shortestPeriodNs, periodNs);
    const check = (limited: 'clock-rate' | 'setup' | 'hold', value: number, advice: Message): void => {
      const id = `timing.${limited}` as const;
      const limit = this.limits[id]?.minNs ?? 0;
      const rule = this.rules.find((each) => each.id === id);
      if (!rule || value >= limit) return;
      this.brokenAtNs.set(id, Math.min(value, this.brokenAtNs.get(id) ?? value));
      const values = { peripheral: name, time: duration(value), limit: duration(limit) };
      const message = say(`simulation.avr.${limited}`, values);
      this.findings.add(rule, { message, advice, measured: { value, limit, unit: 'ns' } }, place, frameText(frame));
    };
    check('clock-rate', periodNs, say('simulation.advice.avr-clock-rate', { peripheral: name }));
    // These two SPI modes move the data at the rising clock edge.
    if (spiMode === 1 || spiMode === 2)
      check(spiMode === 1 ? 'setup' : 'hold', 0, say('simulation.advice.avr-spi-mode'));
  }

  /** A count of cycles shrinks in step with the CPU's clock. */
  private clockLimit(timing: readonly TimingMargin[], cpuHz: number): ClockLimit | undefined {
    const limits = timing.flatMap(({ rule, limitNs, worstNs }) => {
      const widthNs = Math.min(worstNs ?? Number.POSITIVE_INFINITY, rule === RATE ? this.shortestPeriodNs : Infinity);
      const hz = Math.round((cpuHz * widthNs) / limitNs);
      return Number.isFinite(hz) && rule !== 'timing.power-on' ? [{ hz, rule }] : [];
    });
    return limits.sort((a, b) => a.hz - b.hz)[0];
  }
}
