import type { Command } from 'commander';
import type { ExitCode, Terminal } from './terminal.ts';

export interface CommandContext extends Terminal {
  setExitCode(code: ExitCode): void;
}

/** What each file in commands/ exports: it gives its command arguments, options and an action. */
export interface CommandModule {
  define(command: Command, context: CommandContext): void;
}

export function loadCommand(name: string): Promise<CommandModule> {
  return import(`./commands/${name}.ts`);
}
