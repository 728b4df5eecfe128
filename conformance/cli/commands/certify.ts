import type { Command } from 'commander';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { summaryText } from '../../../reports/summary/summary-text.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { certifySpec, type Sample } from '../../chip/certify.ts';
import type { Progress } from '../../chip/options.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { collect } from '../collect.ts';
import type { CommandContext } from '../command.ts';
import { addBudgetOptions, addDeviceOptions, DUT_HELP, refuseSharedPort, runOptionsOf } from '../device-options.ts';
import { addFailureOptions, type FailureOptions, withReplays } from '../failure-files.ts';
import { ProgressLine } from '../progress-line.ts';
import { addLotOptions } from '../report-output/options.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';

interface Options extends FailureOptions, Omit<ReportOptions, 'sample'> {
  readonly dut?: readonly string[];
  readonly sample?: readonly string[];
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .option('--dut <device>', `one for each sample: ${DUT_HELP} (default: emulator)`, collect)
    .option('--sample <name>', 'one for each --dut, in their order, or one that is numbered for them all', collect);
  addBudgetOptions(command);
  addLotOptions(addReportOptions(addFailureOptions(addDeviceOptions(command)))).action(
    (chip: string, options: Options) => certify(chip, options, context),
  );
}

async function certify(chip: string, options: Options, context: CommandContext): Promise<void> {
  const { dut: addresses = ['emulator'], sample: names = [], ...reportOptions } = options;
  const spec = loadSpec(chip);
  const samples = nameSamples(addresses, names);
  await refuseSharedPort(addresses, 'With one socket, "segcheck lot" tests the samples one after another.');
  const output = await openReportOutput(reportOptions, context, [chip]);

  const line = new ProgressLine(context);
  const latest = new Map<Sample, Progress>();
  const judged = await certifySpec(spec, samples, {
    ...runOptionsOf(options),
    signal: context.catchInterrupt(),
    onProgress(progress, sample) {
      latest.set(sample, progress);
      const slowest = [...latest.values()].reduce((one, other) =>
        other.benchSeconds < one.benchSeconds ? other : one,
      );
      line.show(samples.length > 1 ? `${samples.length} × ${spec.title}` : spec.title, slowest);
    },
  }).finally(() => line.clear());

  const records: ChipRecord[] = [];
  for (const record of judged) records.push(await withReplays(record, chip, options));
  await output.finish(records, (final) => summaryText(final));
}

function nameSamples(addresses: readonly string[], names: readonly string[]): Sample[] {
  if (names.length > 1 && names.length !== addresses.length) {
    throw new InputError(`there are ${names.length} --sample names for ${addresses.length} --dut: give one for each`);
  }
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined) throw new InputError(`two samples are named "${twice}"`);
  const areNumbered = addresses.length > 1 && names.length <= 1;
  return addresses.map((dut, at) => ({ dut, name: areNumbered ? [...names, at + 1].join('-') : names[at] }));
}
