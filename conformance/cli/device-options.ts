import { type Command, InvalidArgumentError } from 'commander';
import type { Level } from '../../generators/directed/group.ts';
import { InputError } from '../../spec/base/input-error.ts';
import type { SuiteOptions } from '../chip/chip-run.ts';
import { parseLevel, type Settled, settle } from '../chip/options.ts';
import { nodeRunOptions } from '../node/create-dut.ts';
import { seconds, wholeNumber } from './numbers.ts';
import { fileIdentity } from './report-output/destination.ts';

export const DUT_HELP = 'emulator, emulator:fault=NAME, exec:COMMAND, tcp:HOST:PORT, serial:PATH or module:FILE';

/** What commander makes of the options added here. */
export interface DeviceOptions {
  readonly seed?: number;
  readonly level?: Level;
  readonly time?: number;
  readonly baud?: number;
  readonly timeout?: number;
  readonly risky?: boolean;
  readonly strict?: boolean;
  readonly bail?: boolean;
}

/** How to reach a device, for every command that talks to one. Each adds its own `--dut`. */
export function addDeviceOptions(command: Command): Command {
  return command
    .option('--seed <n>', 'the same seed gives the same streams (default: drawn, and printed)', wholeNumber())
    .option('--baud <rate>', 'the speed of a serial port (default: 115200)', wholeNumber(1))
    .option('--timeout <seconds>', 'how long the device may go without answering (default: 10)', (text) => {
      if (seconds(text) > 0) return seconds(text);
      throw new InvalidArgumentError('It must be more than 0.');
    })
    .option('--risky', 'send test mode, forbidden commands and register overruns to serial hardware too');
}

export function addLevelOption(command: Command): Command {
  const help = 'quick, standard or thorough: 15 s, 180 s or 30 min of bench time (default: standard)';
  return command.option('--level <level>', help, parseLevel);
}

export function addBudgetOptions(command: Command): Command {
  const help = 'then go on with random streams for this much wall time';
  return addLevelOption(command).option('--time <seconds>', help, seconds);
}

/** The seed is drawn here, once, so that every run of one command shares it. */
export function runOptionsOf(options: DeviceOptions): Settled<SuiteOptions> {
  const { seed, level, baud, timeout: timeoutSeconds, risky, strict, bail, time } = options;
  return settle({ ...nodeRunOptions(), seed, level, baud, timeoutSeconds, risky, strict, bail, seconds: time });
}

/** The words that reach the same device again, for a replay command. */
export function deviceWords(dut: string | undefined, { baud, timeout, risky }: DeviceOptions): string[] {
  return [
    ...(dut === undefined || dut === 'emulator' ? [] : ['--dut', dut]),
    ...(baud === undefined ? [] : ['--baud', `${baud}`]),
    ...(timeout === undefined ? [] : ['--timeout', `${timeout}`]),
    ...(risky ? ['--risky'] : []),
  ];
}

/** Two runs on one port would garble each other, and a good chip would fail. */
export async function refuseSharedPort(addresses: readonly string[], advice: string): Promise<void> {
  const ports = addresses.flatMap((address) => /^serial:(.+)/.exec(address)?.[1] ?? []);
  const identities = await Promise.all(ports.map(fileIdentity));
  const twice = ports.find((_, at) => identities.indexOf(identities[at] as string) !== at);
  if (twice !== undefined) throw new InputError(`the port ${twice} is given twice. ${advice}`);
}
