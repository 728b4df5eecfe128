import { type Message, say } from '../../../../reports/messages/message.ts';
import type { TimingMargin } from '../../../../reports/record/base-record.ts';
import type { DriverRecordDraft } from '../../../../reports/record/draft.ts';
import type { PlatformNeed } from '../../../../reports/record/firmware-record.ts';
import { locationText } from '../../../../reports/record/source-location.ts';
import { duration } from '../../../../reports/units.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { timingRulesOf } from '../../../../spec/timing-rules.ts';
import { driverRulesOf } from '../../../driver/protocol/driver-rules.ts';
import { INTERVAL_OF } from '../../../driver/protocol/timing-checker.ts';
import { SimulationFindings } from '../../virtual/simulation-findings.ts';
import type { LineFinder } from './line-finder.ts';
import type { LeastDelay, OwnDelays } from './own-delays.ts';

const EARLY_SAMPLE = 'bus.early-sample';

/** The soonest read of a key bit after the clock fell, and how long the bit may take to arrive. */
export interface KeySample extends LeastDelay {
  readonly limitNs: number;
}

interface Reviewed {
  readonly record: DriverRecordDraft;
  readonly platformNeeds: PlatformNeed[];
}

/**
 * Judges the timing limits by the driver's own delays. A limit that they do not meet depends on how fast the platform
 * is, so it gets a note and stays untested.
 */
export function reviewOwnDelays(
  spec: ChipSpec,
  record: DriverRecordDraft,
  { least, counts }: OwnDelays,
  sample: KeySample | undefined,
  finder: LineFinder,
): Reviewed {
  const findings = new SimulationFindings();
  const rules = new Map(driverRulesOf(spec).map((rule) => [rule.id, rule]));
  const platformNeeds: PlatformNeed[] = [];
  const judge = (id: string, what: Message, limitNs: number, shortest: LeastDelay, observed: number): void => {
    const rule = rules.get(id);
    const isListed = record.findings.some((finding) => finding.rule === id);
    if (rule && !isListed && id !== EARLY_SAMPLE) findings.checked(rule, observed);
    if (!rule || shortest.delayNs >= limitNs) return;
    const [[from], [to]] = finder.ofPair(shortest.from, shortest.to);
    const ns = Math.ceil(limitNs - shortest.delayNs);
    platformNeeds.push({ rule: id, ns, ...(from && to && { from, to }) });
    if (isListed) return;
    const message = needMessage(what, ns, from && locationText(from), to && locationText(to));
    const measured = { value: shortest.delayNs, limit: limitNs, unit: 'ns' } as const;
    const advice = say('native.advice.needs', { time: duration(ns) });
    findings.add(rule, { severity: 'note', message, advice, measured }, { timeNs: shortest.timeNs });
  };

  const margins = new Map<string, TimingMargin>();
  for (const { id, minNs } of timingRulesOf(spec)) {
    const shortest = least[INTERVAL_OF[id]];
    const margin = record.timing.find(({ rule }) => rule === id);
    if (!shortest || !margin || margin.outcome === 'broken') continue;
    margins.set(id, {
      ...margin,
      worstNs: shortest.delayNs,
      outcome: shortest.delayNs >= minNs ? 'met' : 'cannot-tell',
    });
    judge(id, say(`driver.interval.${id}`), minNs, shortest, counts[INTERVAL_OF[id]] as number);
  }
  if (sample) judge(EARLY_SAMPLE, say('native.key-bit'), sample.limitNs, sample, 0);

  const judged = findings.applyTo({ ...record, timing: record.timing.map((each) => margins.get(each.rule) ?? each) });
  const located = judged.findings.map((finding) => {
    const location = finding.severity === 'note' && platformNeeds.find(({ rule }) => rule === finding.rule)?.to;
    return location ? { ...finding, location } : finding;
  });
  return { record: { ...judged, findings: located }, platformNeeds };
}

function needMessage(what: Message, ns: number, from: string | undefined, to: string | undefined): Message {
  if (!from || !to) return say('native.needs', { what, ns });
  if (from === to) return say('native.needs-between-passes', { what, ns, line: from });
  return say('native.needs-between', { what, ns, from, to });
}
