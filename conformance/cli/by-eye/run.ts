import type { Command } from 'commander';
import { InputError } from '../../../spec/base/input-error.ts';
import type { CommandContext } from '../command.ts';

export async function runByEye(_chips: readonly string[], _command: Command, _context: CommandContext): Promise<void> {
  throw new InputError('--by-eye is not built yet');
}
