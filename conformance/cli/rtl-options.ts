import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../spec/base/input-error.ts';
import { parseRate } from '../../spec/base/quantity.ts';
import type { Simulation } from '../node/rtl/simulation.ts';
import type { Simulator } from '../node/rtl/simulator.ts';
import type { RtlDesign } from '../rtl/top/design.ts';

const IDENTIFIER = /^[a-z_][\w$]*$/i;
const [SLOWEST_TICK_HZ, FASTEST_TICK_HZ] = [1, 10e9];

export interface DesignOptions {
  readonly top?: string;
  readonly param?: Readonly<Record<string, string>>;
}

export interface SimulatorOptions {
  readonly simulator?: Simulator['name'];
  /** In hertz. */
  readonly tick?: number;
}

export function addDesignOptions(command: Command): Command {
  return command
    .option('--top <module>', 'the top module of the Verilog files', parseModuleName)
    .option('--param <name=value>', 'set a parameter of the top module; may be repeated', addParameter);
}

export function addSimulatorOptions(command: Command): Command {
  const help = 'what simulates the top module (default: whichever suits it)';
  return command
    .option(
      '--tick <frequency>',
      'the real frequency of its port tick, such as 12MHz, so that times are judged',
      parseTick,
    )
    .addOption(new Option('--simulator <name>', help).choices(['icarus', 'verilator']));
}

export function designOf(files: readonly string[], { top, param = {} }: DesignOptions): RtlDesign {
  if (top === undefined) throw new InputError('name the top module of the Verilog files with --top MODULE');
  if (files.length === 0) throw new InputError(`give the Verilog files that hold the module ${top}`);
  // A simulator would take such a name for an option.
  return { files: files.map((file) => (/^[-+]/.test(file) ? `./${file}` : file)), top, params: param };
}

/** The words that build the same simulation again, for a replay command. */
export function simulationWords({ design: { files, top, params }, simulator, options }: Simulation): string[] {
  return [
    ...files,
    ...['--top', top],
    ...Object.entries(params).flatMap(([name, value]) => ['--param', `${name}=${value}`]),
    ...(options.tickHz === undefined ? [] : ['--tick', `${options.tickHz}`]),
    ...(simulator.name === 'icarus' && !options.simulator ? [] : ['--simulator', simulator.name]),
  ];
}

function parseModuleName(text: string): string {
  if (IDENTIFIER.test(text)) return text;
  throw new InvalidArgumentError('Give the name of a module, not of its file.');
}

function addParameter(text: string, earlier: DesignOptions['param']): Record<string, string> {
  const [, name = '', value = ''] = /^([^=]*)=([ -~]+)$/.exec(text) ?? [];
  if (IDENTIFIER.test(name)) return { ...earlier, [name]: value };
  throw new InvalidArgumentError('Write it as NAME=VALUE, such as DIVIDER=4.');
}

function parseTick(text: string): number {
  const hertz = parseRate(text) ?? 0;
  if (hertz >= SLOWEST_TICK_HZ && hertz <= FASTEST_TICK_HZ) return hertz;
  throw new InvalidArgumentError('Give a frequency, such as 450kHz or 12MHz.');
}
