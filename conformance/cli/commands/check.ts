import type { Command } from 'commander';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { DEFAULT_CHIPS } from '../../../spec/builtin.ts';
import { checkSpec } from '../../chip/check.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { addByEyeOptions, checkByEye } from '../by-eye.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { addBudgetOptions, addDeviceOptions, DUT_HELP, runOptionsOf } from '../device-options.ts';
import { addFailureOptions, type FailureOptions, withReplays } from '../failure-files.ts';
import { ProgressLine } from '../progress-line.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { readCorpus } from '../stream-files.ts';

interface Options extends FailureOptions, ReportOptions {
  readonly dut: string;
  readonly corpus?: string;
  readonly verbose?: boolean;
  readonly byEye?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('[chip...]', 'a chip id or a spec file (default: the four Vinka chips, on the emulator)')
    .option('--dut <device>', DUT_HELP, 'emulator');
  addBudgetOptions(command)
    .option('--bail', 'stop after the first failure has been shrunk')
    .option('--corpus <folder>', 'first run the .stream files saved there')
    .option('--verbose', 'list every rule and every open point');
  addByEyeOptions(command);
  addReportOptions(addFailureOptions(addDeviceOptions(command))).action((chips: string[], options: Options) =>
    options.byEye ? checkByEye(chips, command, context) : check(chips, options, context),
  );
}

async function check(named: readonly string[], options: Options, context: CommandContext): Promise<void> {
  const { dut, corpus: folder } = options;
  if (named.length === 0 && dut !== 'emulator') {
    throw new InputError('name the chip that the device should behave like, as in "segcheck check vk1624 --dut …"');
  }
  const chips = named.length > 0 ? named : DEFAULT_CHIPS;
  const jobs = [];
  for (const chip of chips) {
    const spec = loadSpec(chip);
    jobs.push({ chip, spec, corpus: folder === undefined ? [] : await readCorpus(spec, folder) });
  }
  const output = await openReportOutput(options, context, named);
  const shared = {
    ...runOptionsOf(options),
    dut,
    seconds: (options.time ?? 0) / chips.length,
    signal: context.catchInterrupt(),
  };
  const line = new ProgressLine(context);
  const records: ChipRecord[] = [];
  for (const { chip, spec, corpus } of jobs) {
    const run = checkSpec(spec, { ...shared, corpus, onProgress: (progress) => line.show(spec.title, progress) });
    const record = await run.finally(() => line.clear());
    records.push(await withReplays(record, chip, options));
    if (record.error?.interrupted || (options.bail && record.verdict === 'fail')) break;
  }
  await finishChipRuns(output, records, options.verbose);
}
