import { type Message, say } from '../../../reports/messages/message.ts';
import { type DriverRecordDraft, finishRecord, type RunErrorDraft } from '../../../reports/record/draft.ts';
import type { FirmwareRecord, FirmwareRun } from '../../../reports/record/firmware-record.ts';
import { duration } from '../../../reports/units.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { presetWiring } from '../../driver/display/wiring-map.ts';
import { expectedTextRule } from '../../driver/protocol/driver-rules.ts';
import { fitsBadly } from '../../driver/protocol/fit.ts';
import { ProtocolChecker } from '../../driver/protocol-checker.ts';
import { LINE_NAMES } from '../../monitor/lines.ts';
import { NOT_RELEASED } from '../virtual/line-faults.ts';
import { runChecked } from './checked-run.ts';
import { findPins } from './find-pins.ts';
import { betterChipHints, betterPinsHint } from './fit-hints.ts';
import { checkHang } from './hang.ts';
import type { DriverHost } from './host.ts';
import { type BusPins, resolvePins } from './pins.ts';
import type { Program } from './program.ts';
import type { DriverRunOptions, RunPlan } from './run-options.ts';
import { parseScenario } from './scenario/parse.ts';
import { silenceMessage } from './silence.ts';
import { reviewSource } from './source/review-source.ts';

/** Runs a driver on its host against a virtual chip, and judges it. Bad options are an `InputError`. */
export async function judgeDriver(
  spec: ChipSpec,
  host: DriverHost,
  options: DriverRunOptions = {},
): Promise<FirmwareRecord> {
  const named = resolvePins(spec, options.pins ?? '', (name) => host.pinNamed(name));
  const keys = keysOf(spec).map(({ name }) => name);
  if (options.sweep && keys.length === 0) throw new InputError(`--sweep: the ${spec.title} has no keys`);
  if (options.withholdAcksFrom && !spec['x-bus'].ack) {
    throw new InputError(`--withhold-ack: the ${spec.title} has no ACK`);
  }
  const scenario = options.scenario && parseScenario(options.scenario.text, options.scenario.name, keys);
  const plan: RunPlan = { ...options, spec, host, scenario, wiring: options.wiring ?? presetWiring(spec) };

  if (named.every((pin) => pin !== undefined)) return judgeOnPins(plan, named, true);
  const { pins, program } = await findPins(spec, host, named, options);
  return pins && !program.interrupted ? judgeOnPins(plan, pins, false) : recordNoBus(plan, program);
}

async function judgeOnPins(plan: RunPlan, pins: BusPins, given: boolean): Promise<FirmwareRecord> {
  const { spec, host, powerOnNs, riseNs } = plan;
  const { simulation, checker, findings, ownDelays, frames, last, stop, unfinished, ...results } = await runChecked(
    plan,
    pins,
  );
  const hint = given ? betterPinsHint(spec, simulation.moved, pins) : undefined;
  const isSilent = checker.chipFrames === 0 && !checker.risesTooLate;
  const problem = isSilent ? silenceMessage(spec, simulation.moved, stop, frames, hint) : unfinished;
  const hasNoResetTime = powerOnNs !== undefined && !spec['x-timing']['timing.power-on'];
  const pinsByLine = Object.fromEntries(pins.map((pin, line) => [LINE_NAMES[line], pin]));
  const draft = checker.draft({
    command: host.command,
    source: { ...host.source, pins: pinsByLine, durationNs: stop.timeNs },
    strict: plan.strict,
    expect: simulation.isCutShort ? undefined : plan.expect,
    caveats: [
      ...(hint && !isSilent ? [hint] : []),
      ...simulation.hostRun.remarks().caveats,
      ...(hasNoResetTime ? [say('simulation.no-reset-time', { chip: spec.title })] : []),
    ],
    error: errorOf(simulation, problem),
  });
  const review = simulation.hostRun.checker?.review(draft);
  const { synthesised = [], clockLimit } = review ?? {};
  const { keyReads } = simulation.socket;
  const { longestRiseNs } = simulation.hostRun.ownWaits ?? simulation.socket;
  if (simulation.isCutShort && plan.expect !== undefined) {
    findings.checked(expectedTextRule(plan.expect), 0, say('native.untested.cut-short'));
  }
  if (keyReads > 0) findings.checked(NOT_RELEASED, keyReads);
  checkHang(simulation, stop, draft.frames, last, plan.withholdAcksFrom !== undefined, findings);
  const { record, platformNeeds } = reviewSource(
    plan,
    simulation,
    findings.applyTo(review?.record ?? draft),
    ownDelays,
  );
  const { callNs } = host.platform;
  // A peripheral's edges are not timed, and a sample that is too early with no rise at all has a finding of its own.
  const isRiseKnown = synthesised.length === 0 && longestRiseNs > 0 && Number.isFinite(longestRiseNs);
  const caveats = [
    ...record.caveats,
    ...(riseNs !== undefined ? [say('simulation.rise.assumed', { time: duration(riseNs) })] : []),
    ...(callNs !== undefined && !isSilent ? [say('native.assumed.call', { time: duration(callNs) })] : []),
    ...(isRiseKnown
      ? [say(ownDelays ? 'native.rise.longest' : 'simulation.rise.longest', { time: duration(longestRiseNs) })]
      : []),
    ...(!hint && fitsBadly(record) ? await betterChipHints(spec, simulation.moved, pins) : []),
  ];
  return finishWithSummary({ ...record, caveats }, plan, simulation, {
    // A hardware I2C controller has fixed pins, so there was no choice to make.
    pinsFrom: given ? 'given' : synthesised.includes('TWI') ? 'board' : 'activity',
    synthesised,
    stop,
    ...(clockLimit && { clockLimit }),
    ...(platformNeeds && { platformNeeds }),
    ...(isRiseKnown && { longestRiseNs }),
    ...results,
  });
}

/** Makes the record of a search for the pins that found none, or was interrupted. */
async function recordNoBus(plan: RunPlan, program: Program): Promise<FirmwareRecord> {
  const { spec, host, wiring, strict } = plan;
  const stop = { reason: program.ended ?? 'limit', timeNs: Math.round(program.nowNs) };
  const isIdle = host.command === 'run' && program.moved.length === 0 && stop.reason === 'halted';
  const hint = isIdle ? say('native.name-a-script') : undefined;
  const record = new ProtocolChecker(spec, { resolutionNs: 0, wiring }).draft({
    command: host.command,
    source: { ...host.source, durationNs: stop.timeNs },
    strict,
    error: errorOf(program, silenceMessage(spec, program.moved, stop, 0, hint)),
    caveats: await betterChipHints(spec, program.moved),
  });
  return finishWithSummary(record, plan, program, { pinsFrom: 'activity', synthesised: [], stop });
}

/** An interruption or a crash explains any other problem, so it is reported in its place. */
function errorOf(program: Program, problem: Message | undefined): RunErrorDraft | undefined {
  if (program.interrupted) return { message: say('simulation.interrupted'), interrupted: true };
  const message = program.hostRun.remarks().crash ?? problem;
  return message && { message };
}

function finishWithSummary(
  draft: DriverRecordDraft,
  { host, riseNs }: RunPlan,
  { serial, moved, hostRun }: Program,
  summary: Omit<FirmwareRun, keyof DriverHost['platform'] | 'serial' | 'serialCapped'>,
): FirmwareRecord {
  const { frames, ...record } = finishRecord(draft);
  const { location } = hostRun.remarks();
  const firmware: FirmwareRun = {
    ...host.platform,
    ...(riseNs !== undefined && { riseNs }),
    ...summary,
    stop: { ...summary.stop, ...(location && { location }) },
    serial: serial.text,
    serialCapped: serial.capped,
    ...(record.stats.chipFrames === 0 && { movedPins: moved.map(({ pin, edges }) => ({ pin, edges })) }),
  };
  return { ...record, command: host.command, firmware, frames };
}
