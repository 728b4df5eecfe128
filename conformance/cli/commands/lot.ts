import type { Command } from 'commander';
import { InputError } from '../../../spec/base/input-error.ts';
import { requireCertifiable } from '../../chip/certify.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { LotFile } from '../../node/lot/lot-file.ts';
import type { CommandContext } from '../command.ts';
import { addBudgetOptions, addDeviceOptions, DUT_HELP, runOptionsOf } from '../device-options.ts';
import { addFailureOptions } from '../failure-files.ts';
import { requireSocket, resumeLot } from '../lot/resume.ts';
import { type LotOptions, runSession } from '../lot/session.ts';
import { isPlainFile } from '../report-output/destination.ts';
import { addLotOptions, addReportOptions } from '../report-output/options.ts';
import { openReportOutput } from '../report-output.ts';

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .option('--dut <device>', `the socket: ${DUT_HELP}`, 'emulator');
  addLotOptions(addReportOptions(addFailureOptions(addDeviceOptions(addBudgetOptions(command)))))
    .addHelpText('after', '\nStandard input gives one sample id a line. An id that is given again is a retest.')
    .action((chip: string, options: LotOptions) => certifyLot(chip, options, command, context));
  for (const option of command.options) {
    if (option.long === '--json') option.description = "the lot's file (required): saved after each part, and resumed";
    if (option.long === '--sample') option.hideHelp();
  }
}

async function certifyLot(chip: string, given: LotOptions, command: Command, context: CommandContext): Promise<void> {
  const spec = loadSpec(chip);
  const path = await lotPath(given);
  requireCertifiable(spec, [given], runOptionsOf(given));
  const output = await openReportOutput(
    { ...given, areSaved: true, saveLot: (records) => file.replace(records) },
    context,
    [chip],
  );
  const file = LotFile.open(path);
  try {
    const { lot, options } = resumeLot(file.runs, spec, given);
    if (lot && command.getOptionValueSource('dut') === 'default') requireSocket(lot, path);
    await runSession({ chip, spec, options, file, earlier: lot?.runs ?? [], output, context });
  } finally {
    file.close();
  }
}

async function lotPath({ json, sample }: LotOptions): Promise<string> {
  if (sample !== undefined) throw new InputError('lot takes no --sample: it reads one id a line from standard input');
  if (json === undefined) throw new InputError('lot needs --json FILE, in which it saves each part');
  if (!(await isPlainFile(json))) {
    throw new InputError(
      `--json: a lot is saved after each part and read again, so it needs a plain file, not ${json}`,
    );
  }
  return json;
}
