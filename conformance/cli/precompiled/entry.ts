// The root of the bundle.
import * as trace from '../commands/trace.ts';
import { runCli } from '../run-cli.ts';
import type { ExitCode, Terminal } from '../terminal.ts';

export function runTrace(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  return runCli(args, terminal, trace);
}
