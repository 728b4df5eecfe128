import type { Command } from 'commander';
import { recordText } from '../../../reports/record/record-text.ts';
import { identityText } from '../../../reports/text/identity-text.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { identify } from '../../chip/identify.ts';
import { parseLevel } from '../../chip/options.ts';
import { isEmulatorAddress } from '../../dut/address.ts';
import { loadSpec } from '../../node/load-spec.ts';
import type { CommandContext } from '../command.ts';
import { addDeviceOptions, type DeviceOptions, runOptionsOf } from '../device-options.ts';
import { ProgressLine } from '../progress-line.ts';
import { openDestination, STANDARD_OUTPUT } from '../report-output/destination.ts';
import { EXIT } from '../terminal.ts';

interface Options extends DeviceOptions {
  readonly dut: string;
  readonly json?: string;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('[chip]', 'the chip that it is wired as; only chips with that bus are tried')
    .requiredOption('--dut <device>', 'emulator:chip=ID, exec:COMMAND, tcp:HOST:PORT, serial:PATH or module:FILE')
    .option('--level <level>', 'how hard to check it as each chip (default: quick)', parseLevel)
    .option('--json <file>', 'write the record of each check; - is standard output');
  addDeviceOptions(command).action(async (chip: string | undefined, options: Options) => {
    const { dut, level = 'quick' } = options;
    if (isEmulatorAddress(dut) && !/[:,]chip=/.test(dut)) {
      throw new InputError(
        'the emulator would play each chip in turn. Say which it is, as in --dut emulator:chip=tm1638',
      );
    }
    if (dut.startsWith('serial:') && chip === undefined) {
      throw new InputError(
        'name a chip that the part is wired as, so that the fixture drives the right pins: segcheck identify tm1638 --dut …',
      );
    }
    const wiredAs = chip === undefined ? undefined : loadSpec(chip);
    const json = options.json === undefined ? undefined : await openDestination('--json', options.json, context);
    const line = new ProgressLine(context);
    const found = await identify({
      ...runOptionsOf({ ...options, level }),
      dut,
      wiredAs,
      signal: context.catchInterrupt(),
      onProgress: (progress, { title }) => line.show(`as ${title}`, progress),
    }).finally(() => line.clear());
    (json?.identity === STANDARD_OUTPUT ? context.stderr : context.stdout).write(identityText(found));
    await json?.write(recordText([...found.like, ...found.unlike].map(({ record }) => record)));
    context.setExitCode(found.like.length > 0 ? EXIT.pass : EXIT.fail);
  });
}
