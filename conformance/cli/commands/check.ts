import type { Command } from 'commander';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { DEFAULT_CHIPS } from '../../../spec/builtin.ts';
import { RUN_BUDGET_US } from '../../chip/budget.ts';
import { checkSpec } from '../../chip/check.ts';
import type { Progress } from '../../chip/options.ts';
import { loadSpec } from '../../node/load-spec.ts';
import type { Simulation } from '../../node/rtl/simulation.ts';
import { addByEyeOptions, checkByEye } from '../by-eye.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { addBudgetOptions, addDeviceOptions, DUT_HELP, runOptionsOf } from '../device-options.ts';
import { acceptedLast, addFailureOptions, type FailureOptions, withReplays } from '../failure-files.ts';
import { ProgressLine } from '../progress-line.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { addDesignOptions, addSimulatorOptions } from '../rtl-options.ts';
import {
  isVerilogFile,
  type JudgedDevice,
  judgeTopModule,
  namedDesign,
  type TopModuleOptions,
} from '../simulated-run.ts';
import { readCorpus } from '../stream-files.ts';

interface Options extends FailureOptions, ReportOptions, TopModuleOptions {
  readonly corpus?: string;
  readonly verbose?: boolean;
  readonly byEye?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument(
      '[chip...]',
      'a chip id or a spec file (default: the four Vinka chips, on the emulator); with --top, one chip and then Verilog files',
    )
    .option('--dut <device>', DUT_HELP, 'emulator');
  addBudgetOptions(command)
    .option('--bail', 'stop after the first failure has been shrunk')
    .option('--corpus <folder>', 'first run the .stream files saved there')
    .option('--verbose', 'list every rule and every open point');
  addByEyeOptions(addSimulatorOptions(addDesignOptions(command)));
  addReportOptions(addFailureOptions(addDeviceOptions(command))).action((words: string[], options: Options) =>
    options.byEye ? checkByEye(words, command, context) : check(words, options, context),
  );
}

async function check(words: readonly string[], options: Options, context: CommandContext): Promise<void> {
  const { dut, corpus: folder } = options;
  if (isVerilogFile(words[0] ?? ''))
    throw new InputError('name the chip first, as in "segcheck check vk1624 chip.v --top chip"');
  const design = namedDesign(words.slice(1), options);
  const named = design ? words.slice(0, 1) : words;
  if (named.length === 0 && dut !== 'emulator') {
    throw new InputError('name the chip that the device should behave like, as in "segcheck check vk1624 --dut …"');
  }
  const chips = named.length > 0 ? named : DEFAULT_CHIPS;
  const jobs = [];
  for (const chip of chips) {
    const spec = loadSpec(chip);
    jobs.push({ chip, spec, corpus: folder === undefined ? [] : await readCorpus(spec, folder) });
  }
  const output = await openReportOutput(options, context, words);
  const shared = {
    ...runOptionsOf(options),
    seconds: (options.time ?? 0) / chips.length,
    signal: context.catchInterrupt(),
  };
  const line = new ProgressLine(context);
  const records: ChipRecord[] = [];
  for (const { chip, spec, corpus } of jobs) {
    const onProgress = (progress: Progress): void => line.show(spec.title, progress);
    const judge = (device: JudgedDevice): Promise<ChipRecord> =>
      checkSpec(spec, {
        ...shared,
        ...device,
        corpus: acceptedLast(corpus, spec.$id, output.accepted),
        onProgress,
      }).finally(() => line.clear());
    const finish = (judged: ChipRecord, simulation?: Simulation): Promise<ChipRecord> =>
      withReplays(judged, chip, options, simulation);
    const benchSeconds = RUN_BUDGET_US[shared.level] / 1e6;
    const record = design
      ? await judgeTopModule({ spec, design, benchSeconds, signal: shared.signal, judge, finish }, options, context)
      : await finish(await judge({ dut }));
    records.push(record);
    if (record.error?.interrupted || (options.bail && record.verdict === 'fail')) break;
  }
  await finishChipRuns(output, records, options.verbose);
}
