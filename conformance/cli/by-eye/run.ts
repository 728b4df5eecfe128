import type { Command } from 'commander';
import type { ChipRecord } from '../../../reports/record/chip-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { checkByEye } from '../../by-eye/check-by-eye.ts';
import { POINT_AT } from '../../by-eye/module/display-module.ts';
import type { GivenWiring } from '../../by-eye/module/find-module.ts';
import { PRESETS } from '../../driver/display/wiring-map.ts';
import { dutFor, isEmulatorAddress } from '../../dut/address.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { loadWiring } from '../../node/load-wiring.ts';
import { finishChipRuns } from '../chip-output.ts';
import type { CommandContext } from '../command.ts';
import { runOptionsOf } from '../device-options.ts';
import { type FailureOptions, withReplays } from '../failure-files.ts';
import { openReportOutput, type ReportOptions } from '../report-output.ts';
import { withPretendModule } from './pretend-module.ts';
import { TerminalObserver } from './terminal-observer.ts';

interface Options extends FailureOptions, ReportOptions {
  readonly dut: string;
  readonly wiring?: string;
  readonly verbose?: boolean;
}

/** These ask for more looks than a person can give. */
const NOT_BY_EYE = ['time', 'corpus'];

export async function runByEye(chips: readonly string[], command: Command, context: CommandContext): Promise<void> {
  const options = command.opts<Options>();
  const [chip, ...others] = chips;
  if (chip === undefined || others.length > 0) {
    throw new InputError('--by-eye takes one chip, as in "segcheck check tm1637 --dut serial:PORT --by-eye"');
  }
  for (const name of NOT_BY_EYE) {
    if (command.getOptionValue(name) !== undefined) throw new InputError(`--${name} cannot go with --by-eye`);
  }
  if (options.level === 'thorough') throw new InputError('--by-eye has the levels quick and standard');
  const spec = loadSpec(chip);
  const wiring = options.wiring === undefined ? undefined : givenWiring(spec, options.wiring);
  const output = await openReportOutput(options, context, [chip, options.wiring]);
  // The same pictures every time make one person's record comparable with another's.
  const settings = runOptionsOf({ seed: 0, ...options });
  const dut = dutFor(spec, options.dut, settings);
  const signal = context.catchInterrupt();
  const terminal = new TerminalObserver(context.stdin, output.text, signal);
  const isPretend = isEmulatorAddress(options.dut);
  const observer = isPretend ? withPretendModule(terminal, spec, dut, wiring) : terminal;
  const run = checkByEye(spec, { ...settings, dut, address: options.dut, observer, wiring, signal });
  const record = await run.finally(() => terminal.close());
  const found = wiring || record.error ? undefined : record.byEye?.wiring;
  terminal.tell(found ? ['', 'The module is wired as this file for --wiring says:', JSON.stringify(found), ''] : ['']);
  await finishChipRuns(output, [withoutReplays(await withReplays(record, chip, options))], options.verbose);
}

function givenWiring(spec: ChipSpec, name: string): GivenWiring {
  const wiring = loadWiring(spec, name);
  if (wiring.digits.some((leds) => leds.slice(0, POINT_AT).includes(undefined))) {
    throw new InputError(`${name}: --by-eye needs all of the segments a to g. Leave --wiring out to have it ask.`);
  }
  return { ...wiring, isPreset: PRESETS.includes(name) };
}

/** The streams are saved, but `replay` cannot look at a module. */
function withoutReplays(record: ChipRecord): ChipRecord {
  return { ...record, findings: record.findings.map(({ replay: _, ...finding }) => finding) };
}
