import type { Command } from 'commander';
import { replaySpec } from '../../chip/replay.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { addDeviceOptions, type DeviceOptions, DUT_HELP, runOptionsOf } from '../device-options.ts';
import { wholeNumber } from '../numbers.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { readStream } from '../stream-files.ts';

interface Options extends DeviceOptions, ReportOptions {
  readonly dut: string;
  readonly repeat?: number;
  readonly shrink: boolean;
  readonly verbose?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('<file>', 'a stream file, - for standard input, or the stream itself')
    .option('--dut <device>', DUT_HELP, 'emulator')
    .option('--repeat <n>', 'run it up to n times, for a fault that comes and goes', wholeNumber(1))
    .option('--no-shrink', 'report a failure as it is, without shortening it')
    .option('--bail', 'stop after the first failure has been shrunk')
    .option('--verbose', 'list every rule and every open point');
  addReportOptions(addDeviceOptions(command)).action(async (chip: string, file: string, options: Options) => {
    const spec = loadSpec(chip);
    const stream = await readStream(spec, file, context);
    const output = await openReportOutput(options, context, [chip, file]);
    const { dut, repeat, shrink } = options;
    const record = await replaySpec(spec, stream, {
      ...runOptionsOf(options),
      dut,
      repeat,
      shrink,
      signal: context.catchInterrupt(),
    });
    await finishChipRuns(output, [record], options.verbose);
  });
}
