import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { packageFile } from '../../node/package-file.ts';
import type { CommandContext } from '../command.ts';
import { openDestination } from '../report-output/destination.ts';

const PAGE = packageFile('dist', 'conformance', 'web', 'segcheck.html');
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

export function define(command: Command, context: CommandContext): void {
  command
    .option('--out <file>', 'save the page, to mail it or to put it on a static host; - is standard output')
    .action(async ({ out }: { out?: string }) => {
      const page = await readFile(PAGE, 'utf8').catch((error: unknown) => {
        throw new InputError(`cannot read the page, ${PAGE}: ${fileProblem(error)}. "npm run build" makes it.`);
      });
      if (out === undefined) return openInBrowser(context);
      const { write } = await openDestination('--out', out, context);
      await write(page).catch((error: unknown) => {
        throw new InputError(`--out: cannot write ${out}: ${fileProblem(error)}`);
      });
      if (out !== '-') context.stderr.write(`Wrote ${printable(out)}. Open it in any browser.\n`);
    });
}

/** The address is printed in any case, since an opener may start and still find no browser. */
async function openInBrowser({ stdout }: CommandContext): Promise<void> {
  const url = pathToFileURL(PAGE).href;
  const opener = spawn(process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open'), [url], {
    detached: true,
    stdio: 'ignore',
  });
  const hasStarted = await new Promise((resolve) =>
    opener.on('spawn', () => resolve(true)).on('error', () => resolve(false)),
  );
  opener.unref();
  stdout.write(`${hasStarted ? 'Opening' : 'No browser could be started. Open'} ${url}\n--out FILE saves a copy.\n`);
}
