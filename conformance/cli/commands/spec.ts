import { existsSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { LARGE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { shellCommand } from '../../../spec/base/shell-quote.ts';
import { isBuiltin } from '../../../spec/builtin.ts';
import { nearestChip, requireNewId, starterText } from '../../../spec/starter.ts';
import { reviewSpec } from '../../explain/spec-review.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';
import { readText } from '../../node/read-text.ts';
import type { CommandContext } from '../command.ts';
import { openDestination } from '../report-output/destination.ts';

interface NewOptions {
  readonly from?: string;
  readonly out?: string;
  readonly full?: boolean;
}

export function define(command: Command, context: CommandContext): void {
  command
    .command('new')
    .description('Start a spec from the nearest chip')
    .argument('<id>', 'the id of the new chip, such as aip1628')
    .option('--from <chip>', 'the chip id or spec file to build on (default: the chip with the same number)')
    .option('--out <file>', 'where to write it, or - for standard output (default: ID.json)')
    .option('--full', 'copy the whole of that spec instead of extending it')
    .action((name: string, options: NewOptions) => start(name, options, context));
  command
    .command('check')
    .description('Explain each mistake in a spec, with its line and column')
    .argument('<file...>')
    .action((files: string[]) => check(files, context));
  command
    .command('types')
    .description("Write a spec's typed model as a TypeScript module")
    .argument('<file>')
    .option('--out <file>', 'where to write it', '-')
    .action((file: string, { out }: { out: string }) => writeTypes(file, out, context));
}

function start(name: string, { from, out, full = false }: NewOptions, { stdout }: CommandContext): void {
  const namesFile = /\.json$/i.test(name);
  const id = (namesFile ? basename(name).slice(0, -'.json'.length) : name).toLowerCase();
  requireNewId(id);
  const path = out ?? (namesFile ? name : `${id}.json`);
  const folder = dirname(resolve(path));
  const base = from === undefined ? nearestChip(id) : loadSpec(from);
  const baseName = from === undefined || isBuiltin(base) ? base.$id : linkFrom(folder, from);
  const text = starterText({ id, base, baseName, schemaName: schemaLink(folder), full });
  if (path === '-') {
    stdout.write(text);
    return;
  }
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${fileProblem(error)}`);
  }
  const next = shellCommand(['segcheck', 'spec', 'check', path], process.platform);
  stdout.write(`${printable(`Wrote ${path}, from ${base.title}. Change what differs, then run: ${next}`)}\n`);
}

/** The path is relative and has forward slashes, so that it survives a move of the folder or to another system. */
function linkFrom(folder: string, file: string): string {
  const path = relative(folder, file);
  return isAbsolute(path) ? path : `${path.startsWith('..') ? '' : './'}${path.replaceAll(sep, '/')}`;
}

/** The link is relative when segcheck is installed in the user's project, so that it holds in every checkout. */
function schemaLink(folder: string): string {
  const schema = packageFile('spec', 'generated', 'editor-schema.json');
  const fromHere = relative('.', schema);
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? pathToFileURL(schema).href : linkFrom(folder, schema);
}

function check(files: readonly string[], { stdout }: CommandContext): void {
  const complaints: string[] = [];
  for (const file of files) {
    try {
      const lines = reviewSpec(loadSpec(file), file);
      stdout.write(`${lines.map((line) => printable(line)).join('\n')}\n`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaints.push(error.message);
    }
  }
  if (complaints.length > 0) throw new InputError(complaints.join('\n'));
}

async function writeTypes(file: string, out: string, context: CommandContext): Promise<void> {
  const spec = loadSpec(file);
  const destination = await openDestination('--out', out, context);
  const { OWN_MODEL_BANNER, ownModelSource } = await import('../../node/codegen/own-model.ts');
  if (existsSync(out) && statSync(out).size > 0 && !readText(out, LARGE_FILE).startsWith(OWN_MODEL_BANNER)) {
    throw new InputError(`--out: ${out} was not written by this command, so it is left as it is`);
  }
  await destination.write(await ownModelSource(spec));
}
