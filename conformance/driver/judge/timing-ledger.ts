import type { TimingMargin } from '../../../reports/record/base-record.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type TimingRule, timingRulesOf } from '../../../spec/timing-rules.ts';
import type { BusFrame } from '../bus/bus-frame.ts';
import { INTERVAL_RULES, POWER_ON, type Stopwatch } from '../bus/intervals.ts';
import type { FindingLog } from './finding-log.ts';
import { frameText } from './frame-text.ts';

/** Absorbs the rounding of times held as floats. */
const SLACK_NS = 0.002;
/** A time base this fine is a simulator's, in which a width that equals its limit meets it. */
const EXACT_NS = 1;

const SUBJECTS: Readonly<Record<TimingRule['id'], string>> = {
  'timing.clock-low': "The clock's low phase",
  'timing.clock-high': "The clock's high phase",
  'timing.clock-rate': 'The clock period',
  'timing.setup': 'The data setup time',
  'timing.hold': 'The data hold time',
  'timing.strobe-high': 'The time that STB is high between frames',
  'timing.clock-to-strobe': 'The time from the last clock to the rise of STB',
  'timing.read-wait': 'The wait after a read command',
  'timing.start-setup': 'The START setup time',
  'timing.start-hold': 'The START hold time',
  'timing.stop-setup': 'The STOP setup time',
  'timing.bus-free': 'The time between a STOP and a START',
  'timing.power-on': 'The wait after power-on',
};

class Tally {
  /** Widths up to this one break the limit for certain. */
  brokenUpToNs = Number.NEGATIVE_INFINITY;
  worstNs = Number.POSITIVE_INFINITY;
  measured = 0;
  broken = 0;
  synthesised = false;
  first: { readonly place: Place; readonly stream: string } | undefined;
  /** The same for the open frame, which may yet turn out to be another chip's. */
  openWorstNs = Number.POSITIVE_INFINITY;
  openMeasured = 0;
  openBroken = 0;
  openFirstNs = 0;
}

export interface TimingResult {
  readonly margin: TimingMargin;
  readonly measured: number;
  /** Why the outcome is neither met nor broken. */
  readonly reason: string | undefined;
}

/** Keeps the worst of each interval, and judges it against the spec at the resolution of the source. */
export class TimingLedger implements Stopwatch {
  private readonly tallies = INTERVAL_RULES.map(() => new Tally());
  private readonly rules: readonly TimingRule[];
  private readonly resolutionNs: number | null;
  private lastSynthesisedNs = Number.NEGATIVE_INFINITY;
  /** The first synthesised edge since the last frame, and the last one before that. */
  private synthesisedFromNs = Number.POSITIVE_INFINITY;
  private synthesisedBeforeNs = Number.NEGATIVE_INFINITY;

  constructor(spec: ChipSpec, resolutionNs: number | null) {
    this.rules = timingRulesOf(spec);
    this.resolutionNs = resolutionNs;
    if (resolutionNs === null) return;
    for (const { id, minNs } of this.rules) {
      this.tallyOf(id).brokenUpToNs = Math.min(minNs - resolutionNs + SLACK_NS, minNs - SLACK_NS);
    }
  }

  synthesisedEdge(timeNs: number): void {
    this.lastSynthesisedNs = timeNs;
    this.synthesisedFromNs = Math.min(this.synthesisedFromNs, timeNs);
  }

  measure(interval: number, widthNs: number, endNs: number): void {
    if (Number.isNaN(widthNs)) return;
    const tally = this.tallies[interval] as Tally;
    const startNs = endNs - widthNs - SLACK_NS;
    if (startNs <= this.lastSynthesisedNs && interval !== POWER_ON) {
      if (this.synthesisedFromNs <= endNs || startNs <= this.synthesisedBeforeNs) {
        tally.synthesised = true;
        return;
      }
    }
    tally.openMeasured++;
    if (widthNs < tally.openWorstNs) tally.openWorstNs = widthNs;
    if (widthNs <= tally.brokenUpToNs && tally.openBroken++ === 0) tally.openFirstNs = endNs;
  }

  discard(): void {
    for (const tally of this.tallies) {
      tally.openWorstNs = Number.POSITIVE_INFINITY;
      tally.openMeasured = tally.openBroken = 0;
    }
    this.synthesisedBeforeNs = this.lastSynthesisedNs;
    this.synthesisedFromNs = Number.POSITIVE_INFINITY;
  }

  /** Holds the open frame's intervals against the host, and gives `earlier` with the rules that they break. */
  commit(frame: BusFrame, place: Place, earlier: readonly string[]): readonly string[] {
    let faults = earlier;
    for (let interval = 0; interval < this.tallies.length; interval++) {
      const tally = this.tallies[interval] as Tally;
      tally.measured += tally.openMeasured;
      if (tally.openWorstNs < tally.worstNs) tally.worstNs = tally.openWorstNs;
      if (tally.openBroken === 0) continue;
      tally.broken += tally.openBroken;
      tally.first ??= { place: { ...place, timeNs: tally.openFirstNs }, stream: frameText(frame) };
      faults = [...faults, INTERVAL_RULES[interval] as string];
    }
    this.discard();
    return faults;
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
      const { first, broken, worstNs } = this.tallyOf(id);
      if (first === undefined) continue;
      const origin = borrowed ? `, a figure borrowed from ${borrowed}` : '';
      const message = `${SUBJECTS[id]} is as short as ${duration(worstNs)}; it must be at least ${duration(minNs)}${origin}`;
      const resolution = tidy(this.resolutionNs ?? 0);
      const measured = { value: tidy(worstNs), limit: minNs, unit: 'ns', resolution } as const;
      log.add({ rule: id, message, measured }, first.place, first.stream, broken);
    }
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
    return this.tallies[INTERVAL_RULES.indexOf(id)] as Tally;
  }
}

function tidy(ns: number): number {
  return Math.round(ns * 1000) / 1000;
}
