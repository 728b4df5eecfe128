import { RECORD_FORMAT, type RuleResult, type RunError } from '../../../reports/record/base-record.ts';
import type { DriverFinding, DriverRecord, DriverSource } from '../../../reports/record/driver-record.ts';
import { decideVerdict } from '../../../reports/record/verdict.ts';
import { EXPECTED_TEXT_RULE } from '../../../reports/record/wrong-picture.ts';
import { counted } from '../../../reports/units.ts';
import { cloneCaveats } from '../../../spec/builtin.ts';
import { summaryOf } from '../../../spec/summary.ts';
import { packageVersion } from '../../node/package-file.ts';
import { SLOW_EDGES } from './causes/cause-rules.ts';
import { type DisplayResult, displayResult } from './display-result.ts';
import type { FrameChecker } from './frame-checker.ts';
import { detailedFrames } from './frame-details.ts';
import { UNKNOWN_LEVEL } from './frame-faults.ts';
import { type RuleEvidence, ruleResult } from './rule-results.ts';

/** What only the caller knows of a run. */
export interface RunDetails {
  readonly command: DriverRecord['command'];
  readonly source: Omit<DriverSource, 'resolutionNs'>;
  readonly strict?: boolean | undefined;
  /** The text that the display must show at the end. */
  readonly expect?: string | undefined;
  readonly caveats?: readonly string[] | undefined;
  /** Why the run did not finish. With none given here, a run that allows no verdict gets one of its own. */
  readonly error?: RunError | undefined;
  /** Some of the input is missing. */
  readonly incomplete?: boolean | undefined;
}

export interface Observations {
  readonly resolutionNs: number | null;
  readonly startedAt: string;
  readonly edges: number;
  readonly risesTooLate: boolean;
  /** For the rules that only a simulation can see. */
  readonly evidence: ReadonlyMap<string, RuleEvidence>;
}

const UNREADABLE = 'The lines rise too late for the chip to get what the driver meant to send.';

const UNSEEN: Readonly<Record<string, string>> = {
  'bus.contention': 'only a simulation shows who drives the data line',
  'bus.early-sample': 'only a simulation shows when the host takes a bit',
};

export function driverRecord(judge: FrameChecker, seen: Observations, run: RunDetails): DriverRecord {
  const { model, list, counts } = judge;
  const { spec } = model.chip;
  const { strict = false, expect } = run;
  const observed = counts.understood > 0;
  const display = displayResult(judge, expect);
  const doubt = observed ? display.doubt : nothingUnderstoodMessage(judge);
  const message = seen.risesTooLate ? UNREADABLE : doubt;
  const error = run.error ?? (message === undefined ? undefined : { message });
  const hasOtherDoubt = run.error !== undefined || doubt !== undefined;
  const findings = allFindings(judge, display);
  const rules = ruleResults(judge, seen, findings, display);
  const { keys, frames } = detailedFrames(list, model.chip);
  const missed =
    rules.some(({ status, kind, grade }) => status === 'untested' && kind === 'functional' && grade === 'required') ||
    findings.some(({ rule }) => rule === UNKNOWN_LEVEL.rule);
  return {
    format: RECORD_FORMAT,
    tool: { name: 'segcheck', version: packageVersion() },
    command: run.command,
    chip: spec.$id,
    spec: summaryOf(spec),
    verdict: decideVerdict({ findings: observed ? findings : findings.filter(isError), strict, error, observed }),
    complete: !(error || missed || run.incomplete),
    strict,
    startedAt: seen.startedAt,
    finishedAt: new Date().toISOString(),
    ...(error && { error }),
    ...(seen.risesTooLate && !hasOtherDoubt && { undecidedBy: SLOW_EDGES }),
    source: { ...run.source, resolutionNs: seen.resolutionNs },
    findings,
    rules,
    timing: judge.timing.results().map(({ margin }) => margin),
    caveats: [...cloneCaveats(spec), ...(run.caveats ?? []), ...caveatsOf(judge)],
    leanedOn: judge.leanedPoints(),
    final: { ram: model.ram, on: model.on, brightness: model.brightness },
    display: display.summary,
    ...(keys && { keys }),
    stats: { edges: seen.edges, frames: list.count, chipFrames: counts.ours, busBytes: list.bytes },
    framesCapped: list.capped,
    frames,
  };
}

function isError({ severity }: DriverFinding): boolean {
  return severity === 'error';
}

function nothingUnderstoodMessage({ model, counts }: FrameChecker): string {
  if (counts.ours > 0)
    return `Not one frame is a command of the ${model.chip.spec.title}. Check the chip and the pins.`;
  const others = counts.foreign > 0 ? `, only ${counted(counts.foreign, 'frame')} for other addresses` : '';
  return `There is no whole frame for the ${model.chip.spec.title}${others}.`;
}

function allFindings(judge: FrameChecker, { faults }: DisplayResult): DriverFinding[] {
  const log = judge.log.copy();
  judge.timing.addFindings(log);
  if (judge.lastChange) for (const fault of faults) log.add(fault, judge.lastChange);
  return log.findings(judge.rules);
}

function ruleResults(
  judge: FrameChecker,
  { evidence }: Observations,
  findings: readonly DriverFinding[],
  { summary: { expected: expect }, doubt }: DisplayResult,
): RuleResult[] {
  const { ours, understood, withAcks } = judge.counts;
  const timing = new Map(judge.timing.results().map((result) => [result.margin.rule, result]));
  const evidenceOf = (id: string): RuleEvidence => {
    if (ours === 0) return { observed: 0, reason: 'there is no frame for this chip' };
    const own = judge.evidenceFor(id);
    if (own) return own;
    const timed = timing.get(id);
    if (timed) return { observed: timed.measured, reason: timed.reason };
    if (id in UNSEEN) return evidence.get(id) ?? { observed: 0, reason: UNSEEN[id] };
    if (understood === 0) return { observed: 0, reason: 'no frame is a command of this chip' };
    if (id === EXPECTED_TEXT_RULE && doubt !== undefined) return { observed: 0, reason: 'the picture is not known' };
    if (id !== 'bus.no-ack') return { observed: ours };
    return { observed: withAcks, reason: withAcks === 0 ? 'no ACK slot was seen' : undefined };
  };
  const expected = {
    id: EXPECTED_TEXT_RULE,
    severity: 'error',
    kind: 'functional',
    statement: `The display shows "${expect}" at the end`,
    zh: `最终显示“${expect}”`,
    citations: [],
  } as const;
  const rules = expect === undefined ? judge.rules : [...judge.rules, expected];
  return rules.map((rule) => ruleResult(rule, findings, evidenceOf(rule.id)));
}

function caveatsOf(judge: FrameChecker): string[] {
  const { model, counts, list, otherReadings } = judge;
  const { spec } = model.chip;
  const readings = judge.leanedPoints().flatMap(({ point: id }) => {
    const point = spec['x-points'][id];
    // What a chip answers is on the wire, so only what it does with the traffic has to be assumed.
    const assumed = point?.reach.some((part) => part !== 'read');
    return point?.grade === 'open' && assumed && !otherReadings.has(id) ? [`${id} (${point.readings[0]?.id})`] : [];
  });
  const others = [...otherReadings].map(([point, reading]) => `${point} (${reading})`);
  const lines = [
    spec['x-provisional'] && `The spec is provisional: ${spec['x-provisional']}`,
    counts.partial > 0 && 'The first frame seems to have begun before the capture, and was not judged.',
    counts.cut > 0 && 'A frame is cut short by the end of what was captured. Its whole bytes count.',
    counts.foreign > 0 && counts.ours > 0 && `Not judged: ${counted(counts.foreign, 'frame')} for other addresses.`,
    list.capped && `The list of frames is capped at ${list.listed} of ${list.count}. All were judged.`,
    readings.length > 0 &&
      counts.ours > 0 &&
      `Where the datasheet is silent, the display follows the first reading: ${readings.join(', ')}.`,
    others.length > 0 &&
      `The ACKs rule out the first reading, so the display follows the first that fits them: ${others.join(', ')}.`,
  ];
  return lines.filter((line) => typeof line === 'string');
}
