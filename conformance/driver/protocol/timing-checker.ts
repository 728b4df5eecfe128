import { type Message, say } from '../../../reports/messages/message.ts';
import type { TimingMargin } from '../../../reports/record/base-record.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type TimingRule, type TimingRuleId, timingRulesOf } from '../../../spec/timing-rules.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { IntervalTimer } from '../../monitor/monitor.ts';
import * as intervals from '../../monitor/portable/intervals.ts';
import * as figures from '../../monitor/portable/stopwatch.ts';
import type { FindingLog } from './finding-log.ts';
import { frameText } from './frame-text.ts';
import type { RuleEvidence } from './rule-results.ts';

/** Only a simulator has a time base this fine. Its times are exact, so a width that equals its limit meets it. */
const EXACT_NS = 1;

export const INTERVAL_OF: Readonly<Record<TimingRuleId, number>> = {
  'timing.clock-low': intervals.CLOCK_LOW,
  'timing.clock-high': intervals.CLOCK_HIGH,
  'timing.clock-rate': intervals.CLOCK_PERIOD,
  'timing.setup': intervals.SETUP,
  'timing.hold': intervals.HOLD,
  'timing.strobe-high': intervals.STROBE_HIGH,
  'timing.clock-to-strobe': intervals.CLOCK_TO_STROBE,
  'timing.read-wait': intervals.READ_WAIT,
  'timing.start-setup': intervals.START_SETUP,
  'timing.start-hold': intervals.START_HOLD,
  'timing.stop-setup': intervals.STOP_SETUP,
  'timing.bus-free': intervals.BUS_FREE,
  'timing.power-on': intervals.POWER_ON,
};
const RULE_IDS = Object.keys(INTERVAL_OF) as TimingRuleId[];

/** Checks the intervals that the monitor measures against the spec's limits, allowing for the source's resolution. */
export class TimingChecker {
  private readonly firsts = new Map<string, { readonly place: Place; readonly frame: BusFrame }>();
  /** Caches the rule ids for each bit mask of broken intervals. */
  private readonly brokenRules = new Map<number, readonly string[]>();
  private readonly rules: readonly TimingRule[];
  private readonly resolutionNs: number | null;
  private readonly powerOnNs: number | undefined;
  private readonly stopwatch: IntervalTimer;

  constructor(spec: ChipSpec, resolutionNs: number | null, powerOnNs: number | undefined, stopwatch: IntervalTimer) {
    this.rules = timingRulesOf(spec);
    this.resolutionNs = resolutionNs;
    this.powerOnNs = powerOnNs;
    this.stopwatch = stopwatch;
    if (resolutionNs === null) return;
    for (const { id, minNs } of this.rules) {
      const brokenUpToNs = Math.min(minNs - resolutionNs + figures.SLACK_NS, minNs - figures.SLACK_NS);
      stopwatch.figures[INTERVAL_OF[id] * figures.FIGURES + figures.BROKEN_UP_TO_NS] = brokenUpToNs;
    }
  }

  /** Where each broken limit was first broken. */
  get places(): Place[] {
    return Array.from(this.firsts.values(), ({ place }) => place);
  }

  /** Counts the intervals of the frame that has just ended, and returns `faults` with the rules that they break. */
  commit(frame: BusFrame, place: Place, faults: readonly string[]): readonly string[] {
    const { powerOnNs, stopwatch } = this;
    if (powerOnNs !== undefined) stopwatch.measure(intervals.POWER_ON, frame.startNs - powerOnNs, frame.startNs);
    const broken = stopwatch.commit();
    if (broken === 0) return faults;
    const rules = this.brokenRules.get(broken) ?? this.noteBroken(broken, frame, place);
    return faults.length === 0 ? rules : faults.concat(rules);
  }

  /** A signal fault made this frame break the rule, so the finding must point at a later frame, if any. */
  disregard(id: string, frame: BusFrame): void {
    if (this.firsts.get(id)?.frame !== frame) return;
    this.firsts.delete(id);
    this.brokenRules.clear();
  }

  margins(): TimingMargin[] {
    const uncertaintyNs = tidy(this.resolutionNs ?? 0);
    return this.rules.map(({ id, minNs, borrowed }) => {
      const outcome = this.outcome(id, minNs);
      const worstNs = outcome === 'untested' ? null : tidy(this.figure(id, figures.WORST_NS));
      return { rule: id, limitNs: minNs, worstNs, uncertaintyNs, outcome, ...(borrowed && { borrowed: true }) };
    });
  }

  /** Returns undefined for any rule but this chip's timing limits. */
  evidenceFor(ruleId: string): RuleEvidence | undefined {
    const rule = this.rules.find(({ id }) => id === ruleId);
    return rule && { observed: this.timesMeasured(rule.id), reason: this.untestedReason(rule) };
  }

  addFindings(log: FindingLog): void {
    for (const { id, minNs, borrowed: sheet } of this.rules) {
      const first = this.firsts.get(id);
      if (first === undefined) continue;
      const worstNs = this.figure(id, figures.WORST_NS);
      const values = { interval: say(`driver.interval.${id}`), worst: duration(worstNs), limit: duration(minNs) };
      const message = sheet ? say('driver.too-short-borrowed', { ...values, sheet }) : say('driver.too-short', values);
      const resolution = tidy(this.resolutionNs ?? 0);
      const measured = { value: tidy(worstNs), limit: minNs, unit: 'ns', resolution } as const;
      log.add({ rule: id, message, measured }, first.place, frameText(first.frame), this.figure(id, figures.BROKEN));
    }
  }

  private noteBroken(broken: number, frame: BusFrame, place: Place): string[] {
    const rules = RULE_IDS.filter((id) => broken & (1 << INTERVAL_OF[id]));
    for (const id of rules.filter((each) => !this.firsts.has(each))) {
      this.firsts.set(id, { place: { ...place, timeNs: this.figure(id, figures.BROKEN_AT_NS) }, frame });
    }
    this.brokenRules.set(broken, rules);
    return rules;
  }

  private outcome(id: TimingRuleId, minNs: number): TimingMargin['outcome'] {
    if (this.timesMeasured(id) === 0) return 'untested';
    if (this.figure(id, figures.BROKEN) > 0) return 'broken';
    const resolutionNs = this.resolutionNs ?? 0;
    const leastNs = this.figure(id, figures.WORST_NS) - (resolutionNs > EXACT_NS ? resolutionNs : 0);
    return leastNs >= minNs - figures.SLACK_NS ? 'met' : 'cannot-tell';
  }

  private untestedReason({ id, minNs }: TimingRule): Message | undefined {
    const outcome = this.outcome(id, minNs);
    if (outcome === 'cannot-tell')
      return say('driver.untested.sample-rate', { time: duration(tidy(this.resolutionNs ?? 0)) });
    if (outcome !== 'untested') return undefined;
    if (this.resolutionNs === null) return say('driver.untested.no-time-base');
    if (id === 'timing.power-on') return say('driver.untested.no-power-on');
    return say(this.figure(id, figures.LEFT_OUT) > 0 ? 'driver.untested.synthesised' : 'driver.untested.no-interval');
  }

  private timesMeasured(id: TimingRuleId): number {
    return this.resolutionNs === null ? 0 : this.figure(id, figures.MEASURED);
  }

  private figure(id: TimingRuleId, which: number): number {
    return this.stopwatch.figures[INTERVAL_OF[id] * figures.FIGURES + which] as number;
  }
}

function tidy(ns: number): number {
  return Math.round(ns * 1000) / 1000;
}
