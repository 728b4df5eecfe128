import { type Message, say } from '../../../reports/messages/message.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import type { FirmwareRun, FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { keysOf } from '../../../spec/chip-spec.ts';
import { outcomeOf } from '../../driver/display/expectation.ts';
import type { ParsedFrame } from '../../driver/protocol/frame-parser.ts';
import { ProtocolChecker } from '../../driver/protocol-checker.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { createMonitor } from '../../monitor/monitor.ts';
import { SimulationFindings } from '../virtual/simulation-findings.ts';
import { reportSweep, sweepKeys } from './key-sweep.ts';
import type { BusPins } from './pins.ts';
import { type PlacedFrame, type ReferenceRun, runOnClones } from './portability/portability.ts';
import { DisplayTimeline } from './portability/timeline.ts';
import type { RunPlan } from './run-options.ts';
import { playScenario } from './scenario/play.ts';
import { reportScenario } from './scenario/report.ts';
import { Simulation } from './simulation.ts';
import { OwnDelays } from './source/own-delays.ts';
import { SourceTrail } from './source/source-trail.ts';
import { writeVcd } from './vcd-writer.ts';

/** On clones, the last picture of a driver that has fallen silent is compared for this long. */
const TAIL_NS = 200e6;

interface Outcome extends Pick<FirmwareRun, 'scenario' | 'sweep'>, Pick<FirmwareStop, 'reason'> {
  /** Why the scenario or the sweep did not come to its end, or allows no verdict. */
  readonly unfinished?: Message | undefined;
}

interface CheckedRun extends Omit<Outcome, 'reason'>, Pick<FirmwareRun, 'stop' | 'portability'> {
  readonly simulation: Simulation;
  readonly checker: ProtocolChecker;
  readonly findings: SimulationFindings;
  readonly ownDelays: OwnDelays | undefined;
  /** This counts the frames with a whole byte, for whatever address. */
  readonly frames: number;
  readonly last: PlacedFrame | undefined;
}

/** Runs the driver on known pins to its stop with the protocol checker listening, and then on clones if asked to. */
export async function runChecked(plan: RunPlan, pins: BusPins): Promise<CheckedRun> {
  const { spec, host, powerOnNs, wiring } = plan;
  const trail = host.locate && new SourceTrail();
  const ownDelays = trail && host.platform.callNs !== undefined ? new OwnDelays(trail.calls) : undefined;
  const findings = new SimulationFindings();
  let frames = 0;
  let last: PlacedFrame | undefined;
  const onFrame = (frame: BusFrame, place: Place, { kind, points }: ParsedFrame): void => {
    if (frame.bytes.length > 0) frames++;
    last = { frame, place, points };
    simulation.hostRun.checker?.frame(frame, place, kind === 'ours');
    trail?.noteFrame(frame, place, checker.findingPlaces);
    reference?.frames.push(last);
  };
  const options = { resolutionNs: 0, simulated: true, powerOnNs, wiring, onFrame };
  const checker: ProtocolChecker = new ProtocolChecker(spec, options, (bus, listener, sampleNs) =>
    createMonitor(bus, listener, sampleNs, ownDelays),
  );
  const simulation = new Simulation(plan, pins, checker, {}, trail);
  const { socket } = simulation;
  const reference: ReferenceRun | undefined = plan.portability
    ? { simulation, timeline: new DisplayTimeline(socket, wiring), frames: [] }
    : undefined;
  const endVcd = plan.writeVcd && writeVcd(socket, plan.writeVcd);

  const { reason, ...outcome } = await simulation.closeAfter(() => applyStimulus(plan, simulation, checker, findings));
  const { ended, nowNs } = simulation;
  const stop = { reason: ended && ended !== 'halted' ? ended : reason, timeNs: Math.round(nowNs) };
  endVcd?.(stop.timeNs);
  socket.end(stop.timeNs);
  // A frame that a halted driver left open stays open for ever. One that failed might have gone on to close it.
  if (simulation.isCutShort) checker.end(socket.lastDriveNs);
  else checker.end(simulation.hostRun.halt ? Number.MAX_SAFE_INTEGER : stop.timeNs);
  const run = { ...outcome, simulation, checker, findings, ownDelays, frames, last, stop };
  if (!reference || checker.chipFrames === 0 || simulation.isCutShort) return run;
  const { leanedOn } = checker.draft({ command: 'firmware', source: { name: '', format: '', durationNs: 0 } });
  const endNs = stop.reason === 'halted' || stop.reason === 'quiet' ? socket.lastTrafficNs + TAIL_NS : nowNs;
  return { ...run, portability: await runOnClones(plan, reference, leanedOn, endNs, findings) };
}

/** Plays the scenario or the key sweep or, with neither, lets the driver run by itself. */
async function applyStimulus(
  plan: RunPlan,
  simulation: Simulation,
  checker: ProtocolChecker,
  findings: SimulationFindings,
): Promise<Outcome> {
  const { spec, scenario, limitNs, expect } = plan;
  if (plan.interact) {
    await plan.interact(simulation, checker);
    if (!simulation.ended) await simulation.finishPicture();
    return { reason: simulation.ended ?? 'finished' };
  }
  if (scenario) {
    const { name } = scenario;
    const { checks, finished } = await playScenario(scenario, simulation, checker, limitNs);
    const doubt = reportScenario(name, checks, findings);
    const unfinished = finished ? doubt : say('simulation.scenario.cut-short', { file: name });
    return { reason: finished ? 'finished' : 'limit', scenario: { name, checks }, unfinished };
  }
  const isAwaited = (): boolean => expect !== undefined && outcomeOf(expect, checker.picture) !== 'shown';
  if (!plan.sweep) return { reason: await simulation.runOut(plan, isAwaited) };
  const [sweep, keys] = [await sweepKeys(spec, simulation, checker, limitNs), keysOf(spec).length];
  simulation.trail?.noteMoment(Math.round(simulation.nowNs));
  reportSweep(sweep, keys, Math.round(simulation.nowNs), findings);
  if (sweep.length === keys) return { reason: 'finished', sweep };
  const unfinished =
    simulation.socket.keyReads === 0
      ? say('simulation.sweep.no-key-read')
      : say('simulation.sweep.cut-short', { count: sweep.length, all: keys });
  return { reason: simulation.ended ?? 'limit', sweep, unfinished };
}
