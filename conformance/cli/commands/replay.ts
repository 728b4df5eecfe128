import type { Command } from 'commander';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { replaySpec } from '../../chip/replay.ts';
import { loadSpec } from '../../node/load-spec.ts';
import type { Simulation } from '../../node/rtl/simulation.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { addDeviceOptions, DUT_HELP, runOptionsOf } from '../device-options.ts';
import { wholeNumber } from '../numbers.ts';
import { fileIdentity } from '../report-output/destination.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { addDesignOptions, addSimulatorOptions } from '../rtl-options.ts';
import { type JudgedDevice, judgeTopModule, namedDesign, type TopModuleOptions } from '../simulated-run.ts';
import { readStream } from '../stream-files.ts';

interface Options extends TopModuleOptions, ReportOptions {
  readonly vcd?: string;
  readonly repeat?: number;
  readonly shrink: boolean;
  readonly verbose?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('<file>', 'a stream file, - for standard input, or the stream itself')
    .argument('[verilog...]', 'with --top, the files of a design to run it on')
    .option('--dut <device>', DUT_HELP, 'emulator')
    .option('--repeat <n>', 'run it up to n times, for a fault that comes and goes', wholeNumber(1))
    .option('--no-shrink', 'report a failure as it is, without shortening it')
    .option('--bail', 'stop after the first failure has been shrunk')
    .option('--vcd <file>', 'with --top, save the waveform of the stream')
    .option('--verbose', 'list every rule and every open point');
  addSimulatorOptions(addDesignOptions(command));
  addReportOptions(addDeviceOptions(command)).action(
    (chip: string, file: string, verilog: string[], options: Options) =>
      replay([chip, file, ...verilog], options, context),
  );
}

async function replay(
  words: readonly [string, string, ...string[]],
  options: Options,
  context: CommandContext,
): Promise<void> {
  const [chip, file, ...verilog] = words;
  const { repeat, shrink, vcd } = options;
  const design = namedDesign(verilog, options);
  if (!design && verilog.length > 0) throw new InputError('too many arguments: replay takes a chip and one stream');
  if (!design && vcd !== undefined) throw new InputError('--vcd goes with Verilog files and --top');
  if (vcd !== undefined && (await Promise.all(words.map(fileIdentity))).includes(await fileIdentity(vcd))) {
    throw new InputError(`--vcd would overwrite the input "${printable(vcd, 200)}"`);
  }
  const spec = loadSpec(chip);
  const stream = await readStream(spec, file, context);
  const output = await openReportOutput(options, context, words);
  const shared = { ...runOptionsOf(options), repeat, shrink, signal: context.catchInterrupt() };
  const judge = (device: JudgedDevice): Promise<ChipRecord> => replaySpec(spec, stream, { ...shared, ...device });
  let lacksWaveform = false;
  const finish = async (judged: ChipRecord, simulation: Simulation): Promise<ChipRecord> => {
    lacksWaveform = vcd !== undefined && !judged.error && !(await simulation.saveWaveform(stream, vcd));
    return judged;
  };
  const record = design
    ? await judgeTopModule({ spec, design, signal: shared.signal, judge, finish }, options, context)
    : await judge(options);
  await finishChipRuns(output, [record], options.verbose);
  if (lacksWaveform) throw new InputError(`cannot write the waveform to "${printable(vcd ?? '', 200)}"`);
}
