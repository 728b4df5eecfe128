import type { Command } from 'commander';
import { InputError } from '../../spec/base/input-error.ts';
import type { CommandContext } from './command.ts';

export function addByEyeOptions(command: Command): Command {
  return command
    .option('--by-eye', 'test a display module on an Uno or a Nano: you say what it shows, and press its keys')
    .option('--wiring <map>', 'with --by-eye: common-cathode, common-anode or a JSON file (default: found by asking)')
    .hook('preAction', () => {
      const { byEye, wiring } = command.opts();
      if (wiring !== undefined && !byEye) throw new InputError('--wiring goes with --by-eye');
    });
}

/** Runs `check --by-eye`. Its code is loaded only now, so that other runs start no later. */
export async function checkByEye(chips: readonly string[], command: Command, context: CommandContext): Promise<void> {
  await (await import('./by-eye/run.ts')).runByEye(chips, command, context);
}
