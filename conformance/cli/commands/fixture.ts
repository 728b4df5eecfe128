import { type Command, Option } from 'commander';
import { type FixtureOptions, setupOf } from '../../fixture/setup-from-options.ts';
import { DIODES, IDLE_STYLES, KEY_PULLS, USUAL_CORNER } from '../../fixture/simulation/corner.ts';
import { OTHER_WIRES } from '../../fixture/simulation/fixture-setup.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { serveFixture, simulateFixture } from '../../node/simulated-fixture.ts';
import { collect } from '../collect.ts';
import type { CommandContext } from '../command.ts';

export function define(command: Command, context: CommandContext): void {
  const collectList = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(',')];
  const choice = (flags: string, text: string, choices: readonly string[], usual: string): Option =>
    new Option(flags, text).choices(choices).default(usual);
  const { supplyVolts, threshold, idleGrid, darkSeg, keyPull, diodes } = USUAL_CORNER;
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
    .option('--supply <volts>', "the Mega's 5V rail, from 3 to 6", String(supplyVolts))
    .option('--threshold <share>', "where the Mega's inputs switch, from 0.3 to 0.6 of that", String(threshold))
    .addOption(choice('--idle-grid <style>', 'how the chip holds a GRID out of its turn', IDLE_STYLES, idleGrid))
    .addOption(choice('--dark-seg <style>', 'how the chip holds a dark SEG', IDLE_STYLES, darkSeg))
    .addOption(choice('--key-pull <way>', 'a resistor inside the chip on each K pin', KEY_PULLS, keyPull))
    .addOption(choice('--diodes <pins>', 'the pins with a protection diode to VDD', DIODES, diodes))
    .option('--first-circuit', 'build the fixture as it was first published')
    .addHelpText(
      'after',
      '\nIt speaks on standard input and output:\n  segcheck check vk1624 --dut "exec:segcheck fixture vk1624"',
    )
    .action((chip: string, options: FixtureOptions) =>
      serveFixture(simulateFixture(setupOf(loadSpec(chip), options)), context.stdin, context.stdout),
    );
}
