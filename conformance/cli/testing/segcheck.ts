import { existsSync, readFileSync, statSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { parseRecords } from '../../../reports/record/parse-records.ts';
import { loadCommand } from '../command.ts';
import { runCli } from '../run-cli.ts';
import { EXIT } from '../terminal.ts';

/** Runs a command line in memory, as a user would in a shell. */
export async function segcheck(
  args: string[],
  { stdin = '' as string | Buffer, signal = new AbortController().signal, isTTY = false } = {},
) {
  const written = { stdout: '', stderr: '' };
  const capture = (name: 'stdout' | 'stderr') =>
    Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY }).on('data', (text) => {
      written[name] += text;
    });
  const code = await runCli(
    args,
    {
      stdin: Readable.from([Buffer.from(stdin)]),
      stdout: capture('stdout'),
      stderr: capture('stderr'),
      catchInterrupt: () => signal,
    },
    loadCommand,
  );
  await new Promise(setImmediate);
  requireReadableRecords(args, code, written.stdout);
  return { code, ...written };
}

/** Every record that any test has a command write must be one that `report` reads: well formed, and consistent. */
function requireReadableRecords(args: readonly string[], code: number, stdout: string): void {
  const path = args.includes('--json') ? args[args.indexOf('--json') + 1] : undefined;
  if (path === undefined || code === EXIT.usage) return;
  const text = path === '-' ? stdout : existsSync(path) && statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
  if (text.includes('"findings": ') && text.includes('"caveats": ')) parseRecords(text, `the record of ${args[0]}`);
}
