import type { DriverRecord, Place } from '../../../reports/record/driver-record.ts';
import type { CloneRun, FirmwareRun, FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import type { FrameReading } from '../../driver/protocol/frame-reader.ts';
import { frameText } from '../../driver/protocol/frame-text.ts';
import { ProtocolChecker, type RunDetails } from '../../driver/protocol-checker.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { PinChipOptions } from '../virtual/create-chip.ts';
import { NOT_RELEASED } from '../virtual/line-faults.ts';
import { SimulationFindings } from '../virtual/simulation-findings.ts';
import type { Observer } from '../virtual/socket.ts';
import type { FirmwareOptions } from './firmware-options.ts';
import { checkHang } from './hang.ts';
import { reportSweep, sweepKeys } from './key-sweep.ts';
import { PeripheralCheck } from './peripheral-check.ts';
import type { BusPins } from './pins.ts';
import { Portability } from './portability/portability.ts';
import { type DisplayReader, playScenario } from './scenario/play.ts';
import { reportScenario, scenarioDoubt } from './scenario/report.ts';
import { Simulation } from './simulation.ts';
import { VcdWriter } from './vcd-writer.ts';

interface Played extends Pick<FirmwareRun, 'scenario' | 'sweep'> {
  readonly reason: FirmwareStop['reason'];
  /** Why the scenario or the sweep did not come to its end, or allows no verdict. */
  readonly unfinished?: string | undefined;
}

/** A simulation on known pins, with the judge and the other checks listening to it. */
export class JudgedRun {
  readonly judge: ProtocolChecker;
  readonly simulation: Simulation;
  readonly peripherals: PeripheralCheck;
  /** Frames with a whole byte, for whatever address. */
  frames = 0;
  private last: { readonly frame: BusFrame; readonly place: Place } | undefined;
  private readonly addendum = new SimulationFindings();
  private readonly portability: Portability | undefined;
  private readonly spec: ChipSpec;
  private readonly options: FirmwareOptions;
  private readonly pins: BusPins;

  constructor(spec: ChipSpec, options: FirmwareOptions, pins: BusPins) {
    this.spec = spec;
    this.options = options;
    this.pins = pins;
    this.judge = new ProtocolChecker(spec, {
      resolutionNs: 0,
      simulated: true,
      powerOnNs: options.powerOnNs,
      wiring: options.wiring,
      onFrame: (frame, place, reading): void => this.frame(frame, place, reading),
    });
    this.simulation = this.simulate({}, this.judge);
    this.peripherals = new PeripheralCheck(spec, this.addendum);
    this.portability = options.portability ? new Portability(spec, options.wiring, this.simulation) : undefined;
  }

  /** Runs the firmware to its stop. */
  async play(): Promise<Omit<Played, 'reason'> & { readonly stop: FirmwareStop }> {
    const { simulation, options } = this;
    const { socket } = simulation;
    const vcd = options.writeVcd && new VcdWriter(socket, options.writeVcd);
    if (vcd) socket.onChange = (timeNs): void => vcd.change(timeNs);
    const { reason, ...played } = await this.script();
    const timeNs = Math.round(simulation.nowNs);
    vcd?.end(timeNs);
    socket.end(timeNs);
    // A frame that a halted firmware left open stays open for ever.
    this.judge.end(simulation.machine.halt ? Number.MAX_SAFE_INTEGER : timeNs);
    const cutShort =
      simulation.ended === 'interrupted' || simulation.ended === 'crashed' ? simulation.ended : undefined;
    return { ...played, stop: { reason: cutShort ?? reason, timeNs } };
  }

  async tryClones({ reason }: FirmwareStop): Promise<CloneRun[] | undefined> {
    if (!this.portability) return undefined;
    const { leanedOn } = this.judge.record({ command: 'firmware', source: { name: '', format: '', durationNs: 0 } });
    const silent = reason === 'halted' || reason === 'quiet';
    return this.portability.run(leanedOn, silent, (chip, observer) => this.simulate(chip, observer), this.addendum);
  }

  record(stop: FirmwareStop, details: RunDetails): DriverRecord {
    const { addendum, simulation, last } = this;
    const record = this.judge.record(details);
    const { keyReads } = simulation.socket;
    if (keyReads > 0) addendum.checked(NOT_RELEASED, keyReads);
    const lastFrame = last && { place: last.place, stream: frameText(last.frame) };
    checkHang(simulation, stop, record.frames, lastFrame, this.options.withholdAcksFrom !== undefined, addendum);
    return addendum.applyTo({ ...record, timing: this.peripherals.margins(record.timing) });
  }

  private simulate(clone: PinChipOptions, observer: Observer): Simulation {
    const { spec, options, pins } = this;
    const chip = { powerOnNs: options.powerOnNs, withholdAcksFrom: options.withholdAcksFrom, ...clone };
    return new Simulation(spec, options, pins, chip, observer);
  }

  private frame(frame: BusFrame, place: Place, { kind, points }: FrameReading): void {
    const { harness } = this.simulation;
    if (frame.bytes.length > 0) this.frames++;
    this.last = { frame, place };
    if (harness.peripheral && kind === 'ours') this.peripherals.frame(harness.peripheral, frame, place);
    harness.peripheral = undefined;
    this.portability?.frame(frame, place, points);
  }

  private async script(): Promise<Played> {
    const { spec, simulation, judge, addendum } = this;
    const { scenario, sweep, limitNs } = this.options;
    const display: DisplayReader = {
      text: () => judge.picture.text,
      picture: () => judge.picture,
    };
    if (scenario) {
      const { name } = scenario;
      const { checks, finished } = await playScenario(scenario, simulation, display, limitNs);
      reportScenario(name, checks, addendum);
      const unfinished = finished
        ? scenarioDoubt(name, checks)
        : `The limit of simulated time came before the end of ${name}.`;
      return { reason: finished ? 'finished' : 'limit', scenario: { name, checks }, unfinished };
    }
    if (!sweep) return { reason: await simulation.runOut(this.options) };
    const [swept, keys] = [await sweepKeys(spec, simulation, display, limitNs), keysOf(spec).length];
    reportSweep(swept, keys, Math.round(simulation.nowNs), addendum);
    if (swept.length === keys) return { reason: 'finished', sweep: swept };
    const unfinished =
      simulation.socket.keyReads === 0
        ? 'The firmware did not read the keys, so there was nothing to sweep.'
        : `The sweep ended after ${swept.length} of ${keys} keys: time ran out, or the firmware stopped reading them.`;
    return { reason: simulation.ended ?? 'limit', sweep: swept, unfinished };
  }
}
