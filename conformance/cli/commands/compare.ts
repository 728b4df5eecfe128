import type { Command } from 'commander';
import { compareSpec } from '../../chip/compare/compare.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { addBudgetOptions, addDeviceOptions, DUT_HELP, refuseSharedPort, runOptionsOf } from '../device-options.ts';
import { addFailureOptions, type FailureOptions, withReplays } from '../failure-files.ts';
import { ProgressLine } from '../progress-line.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { readStream } from '../stream-files.ts';

interface Options extends FailureOptions, ReportOptions {
  readonly dut: string;
  readonly against: string;
  readonly stream?: string;
  readonly verbose?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .option('--dut <device>', `the candidate: ${DUT_HELP}`, 'emulator')
    .requiredOption('--against <device>', 'the golden sample, written the same way');
  addBudgetOptions(command)
    .option('--bail', 'stop after the first difference has been shrunk')
    .option('--stream <file>', 'compare on this stream alone')
    .option('--verbose', "list every rule, and the candidate's reading of every open point");
  addReportOptions(addFailureOptions(addDeviceOptions(command))).action(async (chip: string, options: Options) => {
    const { dut, against } = options;
    const spec = loadSpec(chip);
    await refuseSharedPort([dut, against], 'A comparison needs two fixtures.');
    const stream = options.stream === undefined ? undefined : await readStream(spec, options.stream, context);
    const output = await openReportOutput(options, context, [chip, options.stream]);
    const line = new ProgressLine(context);
    const record = await compareSpec(spec, {
      ...runOptionsOf(options),
      dut,
      against,
      stream,
      signal: context.catchInterrupt(),
      onProgress: (progress) => line.show(spec.title, progress),
    }).finally(() => line.clear());
    await finishChipRuns(output, [await withReplays(record, chip, options)], options.verbose);
  });
}
