import { type Command, InvalidArgumentError, Option } from 'commander';
import { judgeNative } from '../../cosim/native/judge-native.ts';
import type { PinMode } from '../../cosim/native/native-run.ts';
import { ChildDriver } from '../../node/native/driver-process.ts';
import { locator, nearby } from '../../node/native/locate.ts';
import { checkSources, PLATFORMS, prepareDriver } from '../../node/native/prepare-driver.ts';
import { collect } from '../collect.ts';
import type { CommandContext } from '../command.ts';
import { simulate } from '../simulate.ts';
import { addSimulationOptions, type SimulationOptions } from '../simulation-options.ts';

const DEFAULT_TIMEOUT_SECONDS = 4;
/** A silent program may only be starting up, or waiting for a busy computer, so it gets longer than a busy one. */
const SILENCE_FACTOR = 3;

interface Options extends SimulationOptions {
  readonly platform?: string;
  readonly include?: string[];
  readonly define?: string[];
  readonly pinMode?: PinMode;
  readonly timeout?: number;
}

export function define(command: Command, context: CommandContext): void {
  const pinMode = new Option('--pin-mode <mode>', 'for pins whose mode the driver never sets (default: open-drain)');
  command
    .usage('[options] <chip> <files...> [-- arguments...]\n       segcheck run [options] <chip> -- <command...>')
    .argument('<chip>', 'a chip id or a spec file')
    .argument('[files...]', "the driver's Python, C or C++ source, with the entry first")
    .addOption(new Option('--platform <name>', 'default: found from the imports or includes').choices(PLATFORMS))
    .option('-I, --include <folder>', 'look for modules or headers here too; may be repeated', collect)
    .option('-D, --define <name[=value]>', 'define a macro or, in Python, a name; may be repeated', collect)
    .addOption(pinMode.choices(['open-drain', 'push-pull']))
    .option(
      '--timeout <seconds>',
      `how long it may compute with no pin call or delay (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      parseSeconds,
    );
  const help = { pins: 'CLK=5,DIO=4', limit: 'when it ends, or only repeats itself', quietFor: 'never' };
  addSimulationOptions(command, help).action((chip: string, operands: string[], options: Options) => {
    // Commander drops the `--`, so its place is counted in the raw arguments.
    const raw = (command.parent as Command & { rawArgs: string[] }).rawArgs;
    const fileCount = raw.includes('--')
      ? Math.max(0, operands.length - (raw.length - raw.indexOf('--') - 1))
      : operands.length;
    return run(chip, operands.slice(0, fileCount), operands.slice(fileCount), options, context);
  });
}

function run(chip: string, files: string[], args: string[], options: Options, context: CommandContext): Promise<void> {
  const { platform, include = [], define = [], pinMode, timeout = DEFAULT_TIMEOUT_SECONDS } = options;
  const sources = { files, args, platform, includeFolders: include, defines: define };
  checkSources(sources);
  return simulate(chip, [...files, ...args], options, context, async (spec, shared) => {
    const launch = await prepareDriver({ ...sources, signal: shared.signal });
    const { language, failure } = launch;
    const timeoutMs = timeout * 1000;
    const driver = {
      name: files[0] ?? args.join(' '),
      language,
      widerTypes: launch.widerTypes,
      platform: launch.platform,
      failure: failure && { ...failure, location: failure.location && nearby(failure.location) },
      locate: locator(launch),
      start: () => new ChildDriver(launch, SILENCE_FACTOR * timeoutMs, shared.signal),
    };
    try {
      return await judgeNative(spec, driver, { ...shared, pinMode, timeoutMs });
    } finally {
      launch.dispose?.();
    }
  });
}

function parseSeconds(text: string): number {
  const seconds = Number(text.replace(/s$/, ''));
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError('Give a number of seconds, such as 30.');
}
