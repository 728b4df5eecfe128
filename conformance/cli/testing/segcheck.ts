import { PassThrough, Readable } from 'node:stream';
import { loadCommand } from '../command.ts';
import { runCli } from '../run-cli.ts';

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
  return { code, ...written };
}
