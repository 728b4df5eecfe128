import { SUITE_VERSION } from '../../../generators/directed/suite.ts';
import type { StreamReach } from '../../../model/reach-gauge.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { RECORD_FORMAT } from '../../../reports/record/base-record.ts';
import type { BrightnessPoint, ChipRecord, DeviceSummary, RunReach } from '../../../reports/record/chip-record.ts';
import { type ChipFindingDraft, finishRecord, type RunErrorDraft } from '../../../reports/record/draft.ts';
import { cloneMessages, specSummary } from '../../../reports/record/spec-messages.ts';
import { decideVerdict } from '../../../reports/record/verdict.ts';
import { VERSION } from '../../../spec/base/generated/version.ts';
import { bandsOf, brightnessUnit } from '../../../spec/brightness-bands.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { DeviceInfo, Dut } from '../../dut/dut.ts';
import type { ChipRun, RunOutcome } from '../chip-run.ts';
import type { RunOptions, Settled } from '../options.ts';
import { findingsOf } from './findings.ts';
import { ruleResults } from './rule-results.ts';

/** The record of a run. `differences` are the findings of a comparison, which the run does not hold itself. */
export function chipRecord(
  command: ChipRecord['command'],
  spec: ChipSpec,
  { seed, level, strict = false, dut }: Settled<RunOptions>,
  { run, error: lost, startedAt }: RunOutcome,
  differences: readonly ChipFindingDraft[] = [],
): ChipRecord {
  const findings = [...(run ? findingsOf(run, lost !== undefined) : []), ...differences];
  const rules = ruleResults(spec, run, findings);
  const fingerprint = run?.fingerprint.entries() ?? [];
  const observations = run?.coverage.observations ?? 0;
  const observed =
    findings.length > 0 ||
    // A level that is too close to its limit to judge was observed all the same.
    rules.some(({ id, status }) => status !== 'untested' || run?.coverage.gapOf(id)?.kind === 'too-close') ||
    (command !== 'check' && observations > 0);
  const error = lost ?? noVerdict(command, findings, observed);
  const required = rules.filter(({ grade, kind }) => grade === 'required' && kind === 'functional');
  return finishRecord({
    format: RECORD_FORMAT,
    tool: { name: 'segcheck', version: VERSION },
    command,
    chip: spec.$id,
    spec: specSummary(spec),
    verdict: decideVerdict({ findings, strict, error, observed }),
    complete: !error && !!run?.results.finished && required.every(({ status }) => status !== 'untested'),
    strict,
    startedAt: startedAt.toISOString(),
    finishedAt: new Date().toISOString(),
    ...(error && { error }),
    device: run ? deviceSummary(run.session.device, dut) : null,
    level,
    seed,
    suite: SUITE_VERSION,
    findings,
    rules,
    ...(run?.results.margins.length && { timing: run.results.margins }),
    choices: Object.fromEntries(
      fingerprint.flatMap(({ point, reading }) => (reading === null ? [] : [[point, reading]])),
    ),
    fingerprint,
    brightness: { unit: brightnessUnit(spec), points: brightnessCurve(spec, run) },
    coverage: run?.coverage.commandCoverage() ?? [],
    ...(run && { reach: reachOf(run.coverage.reach) }),
    ...(run?.session.guard?.supply && { supply: run.session.guard.supply }),
    caveats: [...cloneMessages(spec), ...(run ? caveatsOf(run) : [])],
    stats: { busBytes: 0, benchSeconds: 0, streams: 0, ...run?.session.stats, observations },
  });
}

export function deviceSummary(
  { name, transport, can, resolution }: DeviceInfo,
  dut: string | Dut | undefined,
): DeviceSummary {
  return { name, transport, ...(typeof dut === 'string' && { address: dut }), capabilities: can, resolution };
}

function noVerdict(command: string, findings: ChipFindingDraft[], observed: boolean): RunErrorDraft | undefined {
  if (findings.some(({ severity }) => severity === 'note')) return { message: say('device.unconfirmed-on-serial') };
  if (observed) return undefined;
  return { message: say(command === 'replay' ? 'device.stream-observes-nothing' : 'device.nothing-observable') };
}

function reachOf({ idleUs, darkIdleUs, keyHoldUs, writes, presses }: StreamReach): RunReach {
  const seconds = { idleSeconds: idleUs / 1e6, darkIdleSeconds: darkIdleUs / 1e6, keyHoldSeconds: keyHoldUs / 1e6 };
  return { ...seconds, writes, presses };
}

function brightnessCurve(spec: ChipSpec, run: ChipRun | undefined): BrightnessPoint[] {
  return spec['x-brightness'].order.map((code) => {
    const band = bandsOf(spec, code).find(({ point = '' }) => spec['x-points'][point]?.grade !== 'open');
    const point = { code, observed: run?.coverage.meanLevel(code) ?? null };
    return band ? { ...point, min: band.min, max: band.max, grade: band.rule ? 'required' : 'expected' } : point;
  });
}

function caveatsOf({ results, runner, coverage, session }: ChipRun): Message[] {
  const points = [...runner.withheldPoints].join(', ');
  const codes = coverage.nearLimits.codesAtTheLimit.map((code) => say('device.code', { code }));
  return [
    ...results.caveats,
    ...(session.guard?.caveats ?? []),
    ...(points ? [say('device.risky-untested', { points })] : []),
    ...(codes.length > 0 ? [say('device.level-at-limit', { codes })] : []),
  ];
}
