import { type Message, say } from '../../../reports/messages/message.ts';
import { RECORD_FORMAT } from '../../../reports/record/base-record.ts';
import type { DriverRecordDraft, RunErrorDraft } from '../../../reports/record/draft.ts';
import type { DriverRecord, DriverSource } from '../../../reports/record/driver-record.ts';
import { cloneMessages, provisionalMessage, specSummary } from '../../../reports/record/spec-messages.ts';
import { decideVerdict } from '../../../reports/record/verdict.ts';
import { EXPECTED_TEXT_RULE } from '../../../reports/record/wrong-picture.ts';
import { VERSION } from '../../../spec/base/generated/version.ts';
import { CAUSES, SLOW_EDGES, STRAY_STOP } from './causes/cause-rules.ts';
import type { TimeAccuracy } from './causes/diagnosis.ts';
import { IMPOSSIBLE_KEY } from './checkers/key-read-checker.ts';
import { type DisplaySource, displayResult } from './display-result.ts';
import { expectedTextRule } from './driver-rules.ts';
import type { FrameList } from './frame-list.ts';
import { UNKNOWN_LEVEL } from './frame-violations.ts';
import type { OpenPointLog } from './open-point-log.ts';
import { draftRuleResult, type RuleEvidence } from './rule-results.ts';
import type { TimingChecker } from './timing-checker.ts';
import type { ViolationTriage } from './violation-triage.ts';

/** What only the caller knows about a run. */
export interface RunDetails {
  readonly command: DriverRecord['command'];
  readonly source: Omit<DriverSource, 'resolutionNs'>;
  readonly strict?: boolean | undefined;
  /** The text that the display must show at the end. */
  readonly expect?: string | undefined;
  readonly caveats?: readonly Message[] | undefined;
  /** Why the run did not finish. If none is given and the traffic allows no verdict, the record says why. */
  readonly error?: RunErrorDraft | undefined;
  /** Some of the input is missing. */
  readonly incomplete?: boolean | undefined;
}

/** What a `ProtocolChecker` has gathered from the traffic. */
interface CheckedTraffic extends DisplaySource, TimeAccuracy {
  readonly triage: ViolationTriage;
  readonly timing: TimingChecker;
  readonly openPoints: OpenPointLog;
  readonly list: FrameList;
  /** Counts of frames. `understood` counts those of `ours` that begin with a command which the datasheet lists. */
  readonly counts: Readonly<Record<'ours' | 'understood' | 'foreign' | 'partial' | 'cut' | 'withAcks', number>>;
  /** The evidence for the rules that only a simulation can check. */
  readonly simulationEvidence: ReadonlyMap<string, RuleEvidence>;
  readonly hasEdges: boolean;
  readonly edges: number;
  readonly startedAt: string;
}

export function driverRecord(traffic: CheckedTraffic, run: RunDetails): DriverRecordDraft {
  const { model, triage, display, list, counts, resolutionNs } = traffic;
  const { spec } = model.chip;
  const { strict = false, expect } = run;
  const observed = counts.understood > 0;
  const { summary, violations, doubt: pictureDoubt } = displayResult(traffic, observed, expect);

  const log = triage.fullLog(resolutionNs === null ? null : run.source.durationNs);
  if (display.lastChange) for (const violation of violations) log.add(violation, display.lastChange);
  const findings = log.drafts(triage.rules);
  const listed = expect === undefined ? triage.rules : [...triage.rules, expectedTextRule(expect)];
  const rules = listed.map((rule) => draftRuleResult(rule, findings, evidenceFor(rule.id, traffic, !pictureDoubt)));
  const missed =
    rules.some(({ status, kind, grade }) => status === 'untested' && kind === 'functional' && grade === 'required') ||
    log.has(UNKNOWN_LEVEL.rule);

  const risesTooLate = log.has(SLOW_EDGES);
  const doubt = observed ? pictureDoubt : nothingUnderstood(traffic);
  const message = risesTooLate ? say('driver.rises-too-late') : doubt;
  const error = run.error ?? (message && { message });
  const decisive = findings.filter(({ severity }) => observed || severity === 'error');
  const { keys, frames } = list.detailed(model.chip);
  return {
    format: RECORD_FORMAT,
    tool: { name: 'segcheck', version: VERSION },
    command: run.command,
    chip: spec.$id,
    spec: specSummary(spec),
    verdict: decideVerdict({ findings: decisive, strict, error, observed }),
    complete: !(error || missed || run.incomplete),
    strict,
    startedAt: traffic.startedAt,
    finishedAt: new Date().toISOString(),
    ...(error && { error }),
    ...(risesTooLate && !run.error && !doubt && { undecidedBy: SLOW_EDGES }),
    source: { ...run.source, resolutionNs },
    findings,
    rules,
    timing: traffic.timing.margins(),
    caveats: [...cloneMessages(spec), ...(run.caveats ?? []), ...caveatsOf(traffic)],
    leanedOn: traffic.openPoints.list(),
    final: { ram: model.ram, on: model.on, brightness: model.brightness },
    display: summary,
    ...(keys && { keys }),
    stats: { edges: traffic.edges, frames: list.count, chipFrames: counts.ours, busBytes: list.bytes },
    framesCapped: list.capped,
    frames: triage.corrected(frames),
  };
}

function nothingUnderstood({ model, counts }: CheckedTraffic): Message {
  const chip = model.chip.spec.title;
  if (counts.ours > 0) return say('driver.no-command', { chip });
  if (counts.foreign > 0) return say('driver.only-foreign-frames', { chip, count: counts.foreign });
  return say('driver.no-frame', { chip });
}

/** How often the traffic could have broken a rule. For most rules that is once in each frame for this chip. */
function evidenceFor(rule: string, traffic: CheckedTraffic, isPictureKnown: boolean): RuleEvidence {
  const { ours, understood, withAcks } = traffic.counts;
  const seen = (observed: number, reason: Message): RuleEvidence => (observed ? { observed } : { observed, reason });
  if (ours === 0) return seen(0, say('driver.untested.no-frame'));
  if (rule === IMPOSSIBLE_KEY) return seen(traffic.triage.keys.reads, say('driver.untested.no-key-byte'));
  if (CAUSES.includes(rule)) {
    if (!traffic.hasEdges) return seen(0, say('driver.untested.no-edges'));
    const isUntimed = traffic.simulated && traffic.resolutionNs === null;
    if (isUntimed && rule !== STRAY_STOP) return seen(0, say('driver.untested.no-time-base'));
  }
  const timed = traffic.timing.evidenceFor(rule);
  if (timed) return timed;
  if (rule === 'bus.contention' || rule === 'bus.early-sample') {
    return traffic.simulationEvidence.get(rule) ?? seen(0, say(`driver.untested.${rule}`));
  }
  if (understood === 0) return seen(0, say('driver.untested.no-command'));
  if (rule === EXPECTED_TEXT_RULE && !isPictureKnown) return seen(0, say('driver.untested.picture-unknown'));
  return rule === 'bus.no-ack' ? seen(withAcks, say('driver.untested.no-ack-slot')) : { observed: ours };
}

function caveatsOf({ model, counts, list, openPoints }: CheckedTraffic): Message[] {
  const { spec } = model.chip;
  const { otherReadings } = openPoints;
  const assumed = openPoints.list().flatMap(({ point: id, reading }) => {
    const point = spec['x-points'][id];
    // What a chip answers is on the wire, so only what it does with the traffic has to be assumed.
    const isUnseen = point?.reach.some((part) => part !== 'read');
    return point?.grade === 'open' && isUnseen && !otherReadings.has(id) ? [`${id} (${reading})`] : [];
  });
  const others = [...otherReadings].map(([point, reading]) => `${point} (${reading})`);
  const why = provisionalMessage(spec);
  const caveats = [
    why && say('driver.provisional', { why }),
    counts.partial > 0 && say('driver.first-frame-partial'),
    counts.cut > 0 && say('driver.last-frame-cut'),
    counts.foreign > 0 && counts.ours > 0 && say('driver.foreign-frames', { count: counts.foreign }),
    list.capped && say('driver.frames-capped', { listed: list.listed, count: list.count }),
    assumed.length > 0 && counts.ours > 0 && say('driver.first-readings', { points: assumed }),
    others.length > 0 && say('driver.other-readings', { points: others }),
  ];
  return caveats.filter((caveat) => typeof caveat === 'object');
}
