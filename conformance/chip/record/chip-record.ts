import { SUITE_VERSION } from '../../../generators/directed/suite.ts';
import type { StreamReach } from '../../../model/reach-gauge.ts';
import { RECORD_FORMAT, type RunError } from '../../../reports/record/base-record.ts';
import type {
  BrightnessPoint,
  ChipFinding,
  ChipRecord,
  DeviceSummary,
  RunReach,
} from '../../../reports/record/chip-record.ts';
import { decideVerdict } from '../../../reports/record/verdict.ts';
import { VERSION } from '../../../spec/base/generated/version.ts';
import { bandsOf } from '../../../spec/brightness-bands.ts';
import { cloneCaveats } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { summaryOf } from '../../../spec/summary.ts';
import type { DeviceInfo, Dut } from '../../dut/dut.ts';
import type { ChipRun, RunOutcome } from '../chip-run.ts';
import type { RunOptions, Settled } from '../options.ts';
import { findingsOf } from './findings.ts';
import { ruleResults } from './rule-results.ts';

/** `more` are findings that the inquiry does not hold itself. */
export function chipRecord(
  command: ChipRecord['command'],
  spec: ChipSpec,
  { seed, level, strict = false, dut }: Settled<RunOptions>,
  { inquiry, error: lost, startedAt }: RunOutcome,
  more: readonly ChipFinding[] = [],
): ChipRecord {
  const bench = inquiry?.examiner.bench;
  const findings = [...(inquiry ? findingsOf(inquiry, lost !== undefined) : []), ...more];
  const rules = ruleResults(spec, inquiry, findings);
  const fingerprint = inquiry?.fingerprint.entries() ?? [];
  const observed =
    findings.length > 0 ||
    rules.some(({ status }) => status !== 'untested') ||
    // A level that is too close to tell was observed all the same.
    rules.some(({ id }) => inquiry?.tally.gapOf(id)?.kind === 'too-close') ||
    (command !== 'check' && !!inquiry?.tally.observations);
  const error = lost ?? noVerdict(command, findings, observed);
  const required = rules.filter(({ grade, kind }) => grade === 'required' && kind === 'functional');
  return {
    format: RECORD_FORMAT,
    tool: { name: 'segcheck', version: VERSION },
    command,
    chip: spec.$id,
    spec: summaryOf(spec),
    verdict: decideVerdict({ findings, strict, error, observed }),
    complete: !error && !!inquiry?.finished && required.every(({ status }) => status !== 'untested'),
    strict,
    startedAt: startedAt.toISOString(),
    finishedAt: new Date().toISOString(),
    ...(error && { error }),
    device: bench ? deviceSummary(bench.device, dut) : null,
    level,
    seed,
    suite: SUITE_VERSION,
    findings,
    rules,
    ...(inquiry?.margins.length && { timing: inquiry.margins }),
    choices: Object.fromEntries(
      fingerprint.flatMap(({ point, reading }) => (reading === null ? [] : [[point, reading]])),
    ),
    fingerprint,
    brightness: {
      unit: spec['x-brightness'].measure === 'duty' ? 'duty' : 'mA',
      points: brightnessCurve(spec, inquiry),
    },
    coverage: inquiry?.tally.coverage() ?? [],
    ...(inquiry && { reach: reachOf(inquiry.tally.reach) }),
    caveats: [...cloneCaveats(spec), ...(inquiry ? caveatsOf(inquiry) : [])],
    stats: {
      busBytes: bench?.busBytes ?? 0,
      benchSeconds: (bench?.spentUs ?? 0) / 1e6,
      streams: bench?.streams ?? 0,
      observations: inquiry?.tally.observations ?? 0,
    },
  };
}

export function deviceSummary(
  { name, transport, can, resolution }: DeviceInfo,
  dut: string | Dut | undefined,
): DeviceSummary {
  return { name, transport, ...(typeof dut === 'string' && { address: dut }), capabilities: can, resolution };
}

function noVerdict(
  command: ChipRecord['command'],
  findings: readonly ChipFinding[],
  observed: boolean,
): RunError | undefined {
  if (findings.some(({ severity }) => severity === 'note')) {
    return {
      message: 'a wrong answer did not repeat, and this serial link has no checksums to rule out a corrupted line',
    };
  }
  if (observed) return undefined;
  const why =
    command === 'replay'
      ? 'the stream observes nothing that the datasheet fixes; "segcheck explain CHIP STREAM" shows why'
      : 'this device lets no rule be observed';
  return { message: `nothing could be checked: ${why}` };
}

function reachOf({ idleUs, darkIdleUs, keyHoldUs, writes, presses }: StreamReach): RunReach {
  return {
    idleSeconds: idleUs / 1e6,
    darkIdleSeconds: darkIdleUs / 1e6,
    keyHoldSeconds: keyHoldUs / 1e6,
    writes,
    presses,
  };
}

function brightnessCurve(spec: ChipSpec, inquiry: ChipRun | undefined): BrightnessPoint[] {
  return spec['x-brightness'].order.map((code) => {
    const band = bandsOf(spec, code).find(({ point = '' }) => spec['x-points'][point]?.grade !== 'open');
    const observed = inquiry?.tally.meanLevel(code) ?? null;
    return {
      code,
      observed,
      ...(band && { min: band.min, max: band.max, grade: band.rule ? 'required' : 'expected' }),
    };
  });
}

function caveatsOf({ caveats, examiner, nearLimits }: ChipRun): string[] {
  const all = new Set(caveats);
  if (examiner.spared.size > 0) all.add(`Without --risky, these are untested: ${[...examiner.spared].join(', ')}.`);
  const atTheLimit = nearLimits.codesAtTheLimit.map((code) => `code ${code}`);
  if (atTheLimit.length > 0) {
    all.add(`The brightness is at its limit, within the measurement's noise, at ${atTheLimit.join(', ')}.`);
  }
  return [...all];
}
