#!/usr/bin/env node
import { loadCommand } from './command.ts';
import { openStandardOutput } from './standard-output.ts';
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

const stdout = openStandardOutput();
// Messages that cannot be shown must not cost the reports or the exit code.
process.stderr.on('error', () => {});

const args = process.argv.slice(2);
const terminal = { stdin: process.stdin, stdout: stdout.stream, stderr: process.stderr, catchInterrupt };
const bundle = args[0] === 'trace' ? import('./run-trace.ts') : args[0] === 'check' && import('./run-check.ts');
const code = bundle
  ? await (await bundle).run(args, terminal)
  : await (await import('./run-cli.ts')).runCli(args, terminal, loadCommand);
const loss = await stdout.loss();
if (loss && code !== EXIT.usage) {
  const { fileProblem } = await import('../node/file-problem.ts');
  process.stderr.write(`error: standard output is cut short: ${fileProblem(loss)}\n`);
}
process.exitCode = loss && code === EXIT.pass ? EXIT.usage : code;
