import type { TimingMargin } from '../../../reports/record/base-record.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type TimingRule, timingRulesOf } from '../../../spec/timing-rules.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { Watch } from '../../monitor/decoder.ts';
import * as intervals from '../../monitor/portable/intervals.ts';
import {
  BROKEN,
  BROKEN_AT_NS,
  BROKEN_UP_TO_NS,
  FIGURES,
  LEFT_OUT,
  MEASURED,
  SLACK_NS,
  WORST_NS,
} from '../../monitor/portable/stopwatch.ts';
import type { FindingLog } from './finding-log.ts';
import { frameText } from './frame-text.ts';

/** A time base this fine is a simulator's, in which a width that equals its limit meets it. */
const EXACT_NS = 1;

const KINDS: Readonly<Record<TimingRule['id'], readonly [interval: number, subject: string]>> = {
  'timing.clock-low': [intervals.CLOCK_LOW, "The clock's low phase"],
  'timing.clock-high': [intervals.CLOCK_HIGH, "The clock's high phase"],
  'timing.clock-rate': [intervals.CLOCK_PERIOD, 'The clock period'],
  'timing.setup': [intervals.SETUP, 'The data setup time'],
  'timing.hold': [intervals.HOLD, 'The data hold time'],
  'timing.strobe-high': [intervals.STROBE_HIGH, 'The time that STB is high between frames'],
  'timing.clock-to-strobe': [intervals.CLOCK_TO_STROBE, 'The time from the last clock to the rise of STB'],
  'timing.read-wait': [intervals.READ_WAIT, 'The wait after a read command'],
  'timing.start-setup': [intervals.START_SETUP, 'The START setup time'],
  'timing.start-hold': [intervals.START_HOLD, 'The START hold time'],
  'timing.stop-setup': [intervals.STOP_SETUP, 'The STOP setup time'],
  'timing.bus-free': [intervals.BUS_FREE, 'The time between a STOP and a START'],
  'timing.power-on': [intervals.POWER_ON, 'The wait after power-on'],
};
const RULE_IDS = Object.keys(KINDS) as TimingRule['id'][];

interface Tally {
  readonly worstNs: number;
  readonly measured: number;
  readonly broken: number;
  readonly synthesised: boolean;
}

export interface TimingResult {
  readonly margin: TimingMargin;
  readonly measured: number;
  /** Why the outcome is neither met nor broken. */
  readonly reason: string | undefined;
}

/** Judges the worst of each interval against the spec, at the resolution of the source. */
export class TimingLedger {
  private readonly firsts = new Map<string, { readonly place: Place; readonly frame: BusFrame }>();
  /** The rules for each set of broken intervals that has been met. */
  private readonly brokenRules = new Map<number, readonly string[]>();
  private readonly rules: readonly TimingRule[];
  private readonly resolutionNs: number | null;
  private readonly watch: Watch;

  constructor(spec: ChipSpec, resolutionNs: number | null, watch: Watch) {
    this.rules = timingRulesOf(spec);
    this.resolutionNs = resolutionNs;
    this.watch = watch;
    if (resolutionNs === null) return;
    for (const { id, minNs } of this.rules) {
      watch.tallies[placeOf(id, BROKEN_UP_TO_NS)] = Math.min(minNs - resolutionNs + SLACK_NS, minNs - SLACK_NS);
    }
  }

  /** Holds the open frame's intervals against the host, and gives `faults` with the rules that they break. */
  commit(frame: BusFrame, place: Place, faults: readonly string[]): readonly string[] {
    const broken = this.watch.commit();
    if (broken === 0) return faults;
    const rules = this.brokenRules.get(broken) ?? this.noteBroken(broken, frame, place);
    return faults.length === 0 ? rules : faults.concat(rules);
  }

  /** The frame broke this rule through no fault of the host's, so the finding must wait for another. */
  excuse(id: string, frame: BusFrame): void {
    if (this.firsts.get(id)?.frame !== frame) return;
    this.firsts.delete(id);
    this.brokenRules.clear();
  }

  results(): TimingResult[] {
    return this.rules.map((rule) => {
      const tally = this.tallyOf(rule.id);
      const measured = this.resolutionNs === null ? 0 : tally.measured;
      const margin: TimingMargin = {
        rule: rule.id,
        limitNs: rule.minNs,
        worstNs: measured === 0 ? null : tidy(tally.worstNs),
        uncertaintyNs: tidy(this.resolutionNs ?? 0),
        outcome: measured === 0 ? 'untested' : this.outcome(tally, rule.minNs),
        ...(rule.borrowed && { borrowed: true }),
      };
      return { margin, measured, reason: this.reason(margin, tally) };
    });
  }

  addFindings(log: FindingLog): void {
    for (const { id, minNs, borrowed } of this.rules) {
      const first = this.firsts.get(id);
      if (first === undefined) continue;
      const { broken, worstNs } = this.tallyOf(id);
      const origin = borrowed ? `, a figure borrowed from ${borrowed}` : '';
      const message = `${KINDS[id][1]} is as short as ${duration(worstNs)}; it must be at least ${duration(minNs)}${origin}`;
      const resolution = tidy(this.resolutionNs ?? 0);
      const measured = { value: tidy(worstNs), limit: minNs, unit: 'ns', resolution } as const;
      log.add({ rule: id, message, measured }, first.place, frameText(first.frame), broken);
    }
  }

  private noteBroken(broken: number, frame: BusFrame, place: Place): string[] {
    const rules = RULE_IDS.filter((id) => broken & (1 << KINDS[id][0]));
    for (const id of rules.filter((each) => !this.firsts.has(each))) {
      const timeNs = this.watch.tallies[placeOf(id, BROKEN_AT_NS)] as number;
      this.firsts.set(id, { place: { ...place, timeNs }, frame });
    }
    this.brokenRules.set(broken, rules);
    return rules;
  }

  private outcome({ broken, worstNs }: Tally, limitNs: number): TimingMargin['outcome'] {
    if (broken > 0) return 'broken';
    const resolutionNs = this.resolutionNs ?? 0;
    return worstNs - (resolutionNs > EXACT_NS ? resolutionNs : 0) >= limitNs - SLACK_NS ? 'met' : 'cannot-tell';
  }

  private reason({ rule, outcome, uncertaintyNs }: TimingMargin, { synthesised }: Tally): string | undefined {
    if (outcome === 'cannot-tell')
      return `cannot tell at this sample rate: times are good to ${duration(uncertaintyNs)}`;
    if (outcome !== 'untested') return undefined;
    if (this.resolutionNs === null) return 'there is no real time base';
    if (rule === 'timing.power-on') return 'the moment of power-on was not given';
    return synthesised ? 'its edges were synthesised, not simulated' : 'the traffic has no such interval';
  }

  private tallyOf(id: TimingRule['id']): Tally {
    const figure = (which: number): number => this.watch.tallies[placeOf(id, which)] as number;
    return {
      worstNs: figure(WORST_NS),
      measured: figure(MEASURED),
      broken: figure(BROKEN),
      synthesised: figure(LEFT_OUT) > 0,
    };
  }
}

function placeOf(id: TimingRule['id'], figure: number): number {
  return KINDS[id][0] * FIGURES + figure;
}

function tidy(ns: number): number {
  return Math.round(ns * 1000) / 1000;
}
