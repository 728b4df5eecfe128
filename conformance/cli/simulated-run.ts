import { type Message, say } from '../../reports/messages/message.ts';
import type { ChipRecord } from '../../reports/record/chip-record.ts';
import { finishRecord, reopenRecord } from '../../reports/record/draft.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { ChipRunOptions } from '../chip/options.ts';
import { replaySpec } from '../chip/replay.ts';
import type { Simulation, SimulationOptions } from '../node/rtl/simulation.ts';
import type { RtlDesign } from '../rtl/top/design.ts';
import type { CommandContext } from './command.ts';
import type { DeviceOptions } from './device-options.ts';
import { type DesignOptions, designOf, type SimulatorOptions } from './rtl-options.ts';

/** A run of more ticks than this takes minutes even under Verilator. */
const MANY_TICKS = 3e8;

export interface TopModuleOptions extends DeviceOptions, DesignOptions, SimulatorOptions {
  readonly dut: string;
}

export function isVerilogFile(word: string): boolean {
  return /\.s?vh?$/i.test(word);
}

/** The design that a command line names, if it names one. `words` are the arguments that could be its files. */
export function namedDesign(words: readonly string[], options: TopModuleOptions): RtlDesign | undefined {
  const { top, param, tick, simulator, dut } = options;
  const isRtl = [top, param, tick, simulator].some(Boolean) || words.some(isVerilogFile);
  if (!isRtl) return undefined;
  if (dut !== 'emulator') throw new InputError('give either --dut, or Verilog files with --top');
  return designOf(words, options);
}

export type JudgedDevice = Pick<ChipRunOptions, 'dut' | 'restart'>;

export interface SimulatedRun extends Pick<SimulationOptions, 'benchSeconds' | 'signal'> {
  readonly spec: ChipSpec;
  readonly design: RtlDesign;
  judge(device: JudgedDevice): Promise<ChipRecord>;
  /** It may use the simulation that gave the record, which is closed afterwards. */
  finish?(record: ChipRecord, simulation: Simulation): Promise<ChipRecord>;
}

/** Builds a top module and judges it. The pace is segcheck's guess, so a finding stands only if it outlasts patience. */
export async function judgeTopModule(
  run: SimulatedRun,
  options: TopModuleOptions,
  { stderr }: CommandContext,
): Promise<ChipRecord> {
  const { spec, design, benchSeconds = 0, signal } = run;
  const { buildSimulation } = await import('../node/rtl/simulation.ts');
  let simulation = await buildSimulation(spec, design, {
    simulator: options.simulator,
    tickHz: options.tick,
    timeoutSeconds: options.timeout,
    benchSeconds,
    signal,
    onBuild: ({ name, title }) => name === 'verilator' && stderr.write(`Building ${design.top} with ${title}.\n`),
  });
  try {
    const { slotNs, tickNs } = simulation.pace;
    if ((benchSeconds * 1e9) / tickNs > MANY_TICKS) {
      const advice = 'Shorten its divider with --param, or use --level quick.';
      stderr.write(`A slot of the scan takes ${Math.round(slotNs / tickNs)} ticks, so this will be slow. ${advice}\n`);
    }
    const repeated: Message[] = [];
    let record = await run.judge(deviceOf(simulation));
    if (!record.error && !(await failsPatiently(run, record, simulation))) {
      repeated.push(say('device.repeated-slowly', { rules: [...new Set(record.findings.map(({ rule }) => rule))] }));
      simulation = simulation.patient;
      record = await run.judge(deviceOf(simulation));
    }
    const draft = reopenRecord(record);
    const caveats = [...simulation.caveats, ...repeated, ...draft.caveats];
    // Keys that never answer are more often a fault than a long debounce, so they must not pass quietly.
    const doubt = record.command === 'check' && record.verdict === 'pass' ? simulation.keyDoubt : undefined;
    const described = finishRecord(
      doubt
        ? {
            ...draft,
            verdict: 'error',
            error: { message: doubt },
            caveats: caveats.filter(({ id }) => id !== doubt.id),
          }
        : { ...draft, caveats },
    );
    return (await run.finish?.(described, simulation)) ?? described;
  } finally {
    await simulation.close();
  }
}

function deviceOf(simulation: Simulation): JudgedDevice {
  return { dut: simulation.dut(), restart: () => simulation.dut() };
}

/** Whether the stream of every finding goes wrong at the patient pace too. */
async function failsPatiently(
  { spec, signal }: SimulatedRun,
  { findings, seed }: ChipRecord,
  simulation: Simulation,
): Promise<boolean> {
  for (const { stream, reproduced } of findings) {
    // A finding with no stream is about bus timing, which does not depend on the pace once the tick is real.
    if (stream === undefined) {
      if (simulation.keepsRealTime) continue;
      return false;
    }
    const options = { dut: simulation.patient.dut(), seed, signal, shrink: false, repeat: reproduced?.runs || 1 };
    const again = await replaySpec(spec, parseStream(stream), options);
    if (again.findings.length === 0) return again.error?.interrupted ?? false;
  }
  return true;
}
