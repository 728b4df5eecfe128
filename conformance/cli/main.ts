#!/usr/bin/env node
import { loadPrecompiled } from './precompiled/load.ts';
import { EXIT } from './terminal.ts';

let interruption: AbortController | undefined;

function catchInterrupt(): AbortSignal {
  if (interruption) return interruption.signal;
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // The first one lets the run write its reports; a second one does not wait.
    process.on(signal, () => (controller.signal.aborted ? process.exit(EXIT.noVerdict) : controller.abort()));
  }
  interruption = controller;
  return controller.signal;
}

// A reader that leaves early, such as `head`, must not cost the reports or the exit code.
for (const output of [process.stdout, process.stderr]) output.on('error', () => {});

const args = process.argv.slice(2);
const precompiled = args[0] === 'trace' ? loadPrecompiled() : undefined;
const run = precompiled?.runTrace ?? (await import('./run-cli.ts')).runCli;
process.exitCode = await run(args, {
  stdin: process.stdin,
  stdout: process.stdout,
  stderr: process.stderr,
  catchInterrupt,
});
