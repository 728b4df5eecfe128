import { rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipFinding } from '../../../reports/record/chip-record.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { timingRulesOf } from '../../../spec/timing-rules.ts';
import { trialAtLimit } from '../../chip/pins/edge-margins.ts';
import type { TimedStream } from '../../chip/pins/edge-player.ts';
import { type Dut, LinkError } from '../../dut/dut.ts';
import type { RtlDesign } from '../../rtl/top/design.ts';
import type { Pace } from '../../rtl/top/pace.ts';
import type { TopPorts } from '../../rtl/top/ports.ts';
import { type BuildOptions, chooseBuild, type MeasuredBuild, timeoutAt } from './choose-build.ts';
import type { Simulator } from './simulator.ts';
import { unknownRegisters } from './unknown-registers.ts';
import { saveWaveform } from './waveform.ts';

const MOST_REGISTERS_NAMED = 8;

export interface SimulationOptions extends BuildOptions {
  /** Leave the design several times as long for everything as it was measured to need. */
  readonly patient?: boolean;
}

/** Builds a top module and measures its pace. A design that cannot be built is an `InputError`. */
export async function buildSimulation(
  spec: ChipSpec,
  design: RtlDesign,
  options: SimulationOptions = {},
): Promise<Simulation> {
  // The make that Verilator runs cannot work in a folder with a space in its path.
  const parent = /\s/.test(tmpdir()) && process.platform !== 'win32' ? '/tmp' : tmpdir();
  const folder = await mkdtemp(join(parent, 'segcheck-rtl-'));
  // A second Ctrl-C ends the process at once.
  const removeAtExit = (): void => rmSync(folder, { recursive: true, force: true });
  process.on('exit', removeAtExit);
  const close = async (): Promise<void> => {
    await rm(folder, { recursive: true, force: true });
    process.off('exit', removeAtExit);
  };
  try {
    const build = await chooseBuild(spec, design, folder, options);
    const unknowns = await unknownRegisters(spec, build, folder, options.signal);
    return new Simulation({ spec, design, folder, close, unknowns, ...build }, options);
  } catch (error) {
    await close();
    throw error;
  }
}

interface Parts extends MeasuredBuild {
  readonly spec: ChipSpec;
  readonly design: RtlDesign;
  readonly folder: string;
  /** Registers that may be why no scan was seen. */
  readonly unknowns: readonly string[];
  close(): Promise<void>;
}

/** A built top module, which can be started as a device any number of times. */
export class Simulation {
  readonly design: RtlDesign;
  readonly simulator: Simulator;
  readonly ports: TopPorts;
  readonly pace: Pace;
  readonly options: SimulationOptions;
  private readonly parts: Parts;

  constructor(parts: Parts, options: SimulationOptions) {
    this.parts = parts;
    this.options = options;
    this.design = parts.design;
    this.simulator = parts.built.simulator;
    this.ports = parts.built.ports;
    this.pace = options.patient ? parts.found.patient : parts.found.usual;
  }

  /** The same build at the patient pace. Closing either closes both. */
  get patient(): Simulation {
    return new Simulation(this.parts, { ...this.options, patient: true });
  }

  /** Whether a second in the simulation is a second of the real chip. A design with no tick has its own oscillator. */
  get keepsRealTime(): boolean {
    return this.options.tickHz !== undefined || !this.ports.has('tick');
  }

  /** Why this simulation can give no verdict, if it cannot. */
  get obstacle(): Message | undefined {
    const registers = this.parts.unknowns.slice(0, MOST_REGISTERS_NAMED);
    return registers.length > 0 ? say('device.scan-unknown', { registers }) : undefined;
  }

  /** Why it leaves the keys untested though the design has their port, if it does. */
  get keyDoubt(): Message | undefined {
    return this.parts.found.missesKeys ? say('device.no-key-seen') : undefined;
  }

  /** A device that has not been opened yet. It offers no measurement that an assumed tick would make meaningless. */
  dut(args: readonly string[] = []): Dut {
    const { built, found } = this.parts;
    const dut = built.start(this.pace, { timeoutSeconds: this.options.timeoutSeconds ?? timeoutAt(this.pace), args });
    const timesBus = found.isPinClocked && !this.options.patient;
    const withheld = this.keepsRealTime
      ? []
      : ['real-time', ...(timesBus ? [] : ['edges']), ...(found.missesKeys ? ['keys'] : [])];
    return {
      open: async (profile) => {
        if (this.obstacle) throw new LinkError(this.obstacle);
        const device = await dut.open(profile);
        return { ...device, can: device.can.filter((capability) => !withheld.includes(capability)) };
      },
      run: (requests) => dut.run(requests),
      ask: dut.ask?.bind(dut),
      close: () => dut.close(),
    };
  }

  /** What a report must say of how the design was run. */
  get caveats(): Message[] {
    const { built, found, mostTicks } = this.parts;
    const [tickHz, busHz] = [this.pace.tickNs, 2 * this.pace.halfNs].map((ns) => Number((1e9 / ns).toPrecision(4))) as [
      number,
      number,
    ];
    const simulator = this.simulator.title;
    const parameters = Object.entries(this.design.params).map(([name, value]) => `${name}=${value}`);
    const debounceTicks = Math.round(this.pace.debounceNs / this.pace.tickNs);
    const lacksScan = !found.seesScan && built.ports.has('seg_on', 'grid_on');
    return [
      built.ports.has('tick')
        ? say('device.simulated-by', { simulator, tickHz, busHz })
        : say('device.simulated-without-tick', { simulator, busHz }),
      ...(this.keepsRealTime ? [] : [say('device.tick-assumed')]),
      ...(parameters.length > 0 ? [say('device.parameters-overridden', { parameters })] : []),
      ...(lacksScan && !this.obstacle ? [say('device.no-scan-seen', { ticks: mostTicks })] : []),
      ...(this.keyDoubt ? [this.keyDoubt] : []),
      ...(debounceTicks > 0 ? [say('device.long-debounce', { ticks: debounceTicks })] : []),
    ];
  }

  /** Plays one stream on a fresh start, and saves every signal of the design as a VCD. False if it could not. */
  saveWaveform(stream: Stream | TimedStream, path: string): Promise<boolean> {
    const { spec, folder } = this.parts;
    return saveWaveform(
      { spec, folder, pace: this.pace, signal: this.options.signal, start: (args) => this.dut(args) },
      stream,
      path,
    );
  }

  /** The same for a finding's stream, or for the trial of a timing limit. */
  async saveFinding({ rule, stream }: ChipFinding, path: string): Promise<boolean> {
    const { spec } = this.parts;
    const limit = timingRulesOf(spec).find(({ id }) => id === rule);
    const settings = { spec, readsKeys: this.ports.capabilities.includes('keys') };
    const played = stream === undefined ? limit && trialAtLimit(settings, limit) : parseStream(stream);
    return played !== undefined && this.saveWaveform(played, path);
  }

  close(): Promise<void> {
    return this.parts.close();
  }
}
