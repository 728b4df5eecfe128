import type { Command } from 'commander';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import { isBuiltin } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { parseEmulatorSettings } from '../../dut/emulator-settings.ts';
import { createChip } from '../../emulator/index.ts';
import { planPins } from '../../fixture/host/pin-plan.ts';
import { type FixtureSetup, OTHER_WIRES } from '../../fixture/simulation/fixture-setup.ts';
import { serveBench } from '../../fixture/simulation/serve-fixture.ts';
import { SimulatedFixture } from '../../fixture/simulation/simulated-fixture.ts';
import { loadSpec } from '../../node/load-spec.ts';
import type { CommandContext } from '../command.ts';

/** The firmware's slow bus has no pulse shorter than this. */
const SLOWEST_PULSE_NS = 2000;

interface Options {
  readonly fault?: readonly string[];
  readonly variant?: readonly string[];
  readonly oscillator: string;
  readonly shortestPulse: string;
  readonly cut?: readonly string[];
  readonly swap?: readonly string[];
  readonly empty?: boolean;
  readonly keyBoard: boolean;
}

export function define(command: Command, context: CommandContext): void {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  const collectList = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(',')];
  command
    .argument('<chip>', 'a chip id, such as vk1624')
    .option(
      '--fault <name>',
      'build a fault into the chip (repeatable); "serve CHIP --list" has the names',
      collectList,
    )
    .option('--variant <name>', 'build in a quirk or a POINT=READING that still conforms (repeatable)', collectList)
    .option('--oscillator <factor>', "the speed of the chip's scan, from 0.7 to 1.3", '1')
    .option('--shortest-pulse <ns>', 'make the chip miss any shorter pulse on its bus', '0')
    .option('--cut <wire>', `leave a pin, a key or one of ${OTHER_WIRES.join(', ')} open (repeatable)`, collectList)
    .option('--swap <pin,pin>', 'exchange two wires (repeatable)', collect)
    .option('--empty', 'leave the socket empty')
    .option('--no-key-board', 'leave the key board out')
    .addHelpText(
      'after',
      '\nIt speaks on standard input and output:\n  segcheck check vk1624 --dut "exec:segcheck fixture vk1624"',
    )
    .action((chip: string, options: Options) =>
      serveBench(new SimulatedFixture(setupOf(loadSpec(chip), options)), context.stdin, context.stdout),
    );
}

function setupOf(spec: ChipSpec, options: Options): FixtureSetup {
  const { fault = [], variant = [], cut = [], swap = [] } = options;
  if (!isBuiltin(spec)) {
    const advice = 'Try the bench with a built-in chip; "segcheck wiring" and the real fixture take any spec.';
    throw new InputError(`there is no emulated ${printable(spec.title)} to put in the socket. ${advice}`);
  }
  const { wires, keys } = planPins(spec);
  const pins = wires.map(({ name }) => name);
  const settings = parseEmulatorSettings([
    ...fault.map((name) => `fault=${name}`),
    ...variant.map((name) => `variant=${name}`),
  ]);
  const chip = createChip(spec.$id, {
    ...settings,
    oscillator: numberIn(options.oscillator, '--oscillator', 0.7, 1.3),
  });
  return {
    chip: options.empty ? undefined : chip,
    wires,
    keys: options.keyBoard ? keys : [],
    cut: cut.map((text) => pick(text, [...pins, ...OTHER_WIRES, ...keys.map(({ name }) => name)], spec)),
    swapped: swap.map((text) => {
      const [first, second, ...more] = text.split(',').map((name) => pick(name, pins, spec));
      if (first && second && first !== second && more.length === 0) return [first, second];
      throw new InputError(`--swap takes two different pins, such as SEG1,SEG2, not "${printable(text, 60)}"`);
    }),
    shortestPulseNs: numberIn(options.shortestPulse, '--shortest-pulse', 0, SLOWEST_PULSE_NS),
  };
}

/** A pin such as `SEG1/KS1` goes by its whole name or by any part of it. */
function pick(text: string, names: readonly string[], spec: ChipSpec): string {
  const spellings = (name: string): string[] => [name, ...name.split('/')].map((each) => each.toUpperCase());
  const found = names.find((name) => spellings(name).includes(text.trim().toUpperCase()));
  if (found) return found;
  const hint = didYouMean(text.toUpperCase(), names.flatMap(spellings)) || ` "segcheck wiring ${spec.$id}" lists them.`;
  throw new InputError(`the bench for ${spec.title} has no wire "${printable(text, 40)}".${hint}`);
}

function numberIn(text: string, flag: string, least: number, most: number): number {
  const value = /^[\d.]+$/.test(text) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`${flag} takes a number from ${least} to ${most}, not "${printable(text, 40)}"`);
}
