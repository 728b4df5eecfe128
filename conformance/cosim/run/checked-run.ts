import { type Message, say } from '../../../reports/messages/message.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import type { CloneRun, FirmwareRun, FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { keysOf } from '../../../spec/chip-spec.ts';
import type { ParsedFrame } from '../../driver/protocol/frame-parser.ts';
import { ProtocolChecker, type RunDetails } from '../../driver/protocol-checker.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { NOT_RELEASED } from '../virtual/line-faults.ts';
import { SimulationFindings } from '../virtual/simulation-findings.ts';
import { checkHang } from './hang.ts';
import type { HostReview } from './host.ts';
import { reportSweep, sweepKeys } from './key-sweep.ts';
import type { BusPins } from './pins.ts';
import { type ReferenceRun, runOnClones } from './portability/portability.ts';
import { DisplayTimeline } from './portability/timeline.ts';
import type { RunPlan } from './run-options.ts';
import { playScenario } from './scenario/play.ts';
import { reportScenario } from './scenario/report.ts';
import { Simulation } from './simulation.ts';
import { writeVcd } from './vcd-writer.ts';

/** On clones, the last picture of a driver that has fallen silent is compared for this long. */
const TAIL_NS = 200e6;

interface Outcome extends Pick<FirmwareRun, 'scenario' | 'sweep'> {
  /** Why the scenario or the sweep did not come to its end, or allows no verdict. */
  readonly unfinished?: Message | undefined;
}

/** A simulation on known pins, with the protocol checker and the other checks listening to it. */
export class CheckedRun {
  readonly checker: ProtocolChecker;
  readonly simulation: Simulation;
  /** This counts the frames with a whole byte, for whatever address. */
  frames = 0;
  private last: { readonly frame: BusFrame; readonly place: Place } | undefined;
  private readonly findings = new SimulationFindings();
  private readonly reference: ReferenceRun | undefined;
  private readonly plan: RunPlan;

  constructor(plan: RunPlan, pins: BusPins) {
    const { spec, powerOnNs, wiring } = plan;
    const onFrame = this.frame.bind(this);
    this.plan = plan;
    this.checker = new ProtocolChecker(spec, { resolutionNs: 0, simulated: true, powerOnNs, wiring, onFrame });
    const simulation = new Simulation(plan, pins, this.checker);
    this.simulation = simulation;
    if (plan.portability)
      this.reference = { simulation, timeline: new DisplayTimeline(simulation.socket, wiring), frames: [] };
  }

  /** Runs the driver to its stop. */
  async play(): Promise<Outcome & { readonly stop: FirmwareStop }> {
    const { simulation, plan } = this;
    const endVcd = plan.writeVcd && writeVcd(simulation.socket, plan.writeVcd);
    const { reason, ...outcome } = await simulation.closeAfter(() => this.applyStimulus());
    const { ended, nowNs } = simulation;
    const timeNs = Math.round(nowNs);
    endVcd?.(timeNs);
    simulation.socket.end(timeNs);
    // A frame that a halted driver left open stays open for ever.
    this.checker.end(simulation.hostRun.halt ? Number.MAX_SAFE_INTEGER : timeNs);
    return { ...outcome, stop: { reason: ended === 'interrupted' || ended === 'crashed' ? ended : reason, timeNs } };
  }

  async tryClones({ reason }: FirmwareStop): Promise<CloneRun[] | undefined> {
    if (!this.reference) return undefined;
    const { leanedOn } = this.checker.draft({ command: 'firmware', source: { name: '', format: '', durationNs: 0 } });
    const { socket, nowNs } = this.simulation;
    const endNs = reason === 'halted' || reason === 'quiet' ? socket.lastTrafficNs + TAIL_NS : nowNs;
    return runOnClones(this.plan, this.reference, leanedOn, endNs, this.findings);
  }

  /** Makes the record, with the findings of the protocol checker, of the host and of the simulation. */
  review(stop: FirmwareStop, details: RunDetails): HostReview {
    const { findings, simulation, last, plan } = this;
    const record = this.checker.draft(details);
    const review = simulation.hostRun.checker?.review(record) ?? { record, synthesised: [] };
    const { keyReads } = simulation.socket;
    if (keyReads > 0) findings.checked(NOT_RELEASED, keyReads);
    checkHang(simulation, stop, record.frames, last, plan.withholdAcksFrom !== undefined, findings);
    return { ...review, record: findings.applyTo(review.record) };
  }

  private frame(frame: BusFrame, place: Place, { kind, points }: ParsedFrame): void {
    if (frame.bytes.length > 0) this.frames++;
    this.last = { frame, place };
    this.simulation.hostRun.checker?.frame(frame, place, kind === 'ours');
    this.reference?.frames.push({ frame, place, points });
  }

  /** Plays the scenario or the key sweep or, with neither, lets the driver run by itself. */
  private async applyStimulus(): Promise<Outcome & Pick<FirmwareStop, 'reason'>> {
    const { simulation, checker, findings, plan } = this;
    const { spec, scenario, limitNs } = plan;
    if (scenario) {
      const { name } = scenario;
      const { checks, finished } = await playScenario(scenario, simulation, checker, limitNs);
      const doubt = reportScenario(name, checks, findings);
      const unfinished = finished ? doubt : say('simulation.scenario.cut-short', { file: name });
      return { reason: finished ? 'finished' : 'limit', scenario: { name, checks }, unfinished };
    }
    if (!plan.sweep) return { reason: await simulation.runOut(plan) };
    const [sweep, keys] = [await sweepKeys(spec, simulation, checker, limitNs), keysOf(spec).length];
    reportSweep(sweep, keys, Math.round(simulation.nowNs), findings);
    if (sweep.length === keys) return { reason: 'finished', sweep };
    const unfinished =
      simulation.socket.keyReads === 0
        ? say('simulation.sweep.no-key-read')
        : say('simulation.sweep.cut-short', { count: sweep.length, all: keys });
    return { reason: simulation.ended ?? 'limit', sweep, unfinished };
  }
}
