// The build replaces this module's output with a bundle of all that it imports. See scripts/build.ts.
import * as check from './commands/check.ts';
import { runCli } from './run-cli.ts';
import type { ExitCode, Terminal } from './terminal.ts';

export function run(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  return runCli(args, terminal, () => check);
}
