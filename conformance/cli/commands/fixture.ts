import type { Command } from 'commander';
import { type FixtureOptions, setupOf } from '../../fixture/setup-from-options.ts';
import { OTHER_WIRES } from '../../fixture/simulation/fixture-setup.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { serveFixture, simulateFixture } from '../../node/simulated-fixture.ts';
import type { CommandContext } from '../command.ts';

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
    .action((chip: string, options: FixtureOptions) =>
      serveFixture(simulateFixture(setupOf(loadSpec(chip), options)), context.stdin, context.stdout),
    );
}
