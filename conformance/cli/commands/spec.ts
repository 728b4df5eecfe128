import { existsSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { CommandTable, encodeHead } from '../../../model/command-table.ts';
import { MECHANISM_RULES } from '../../../model/rule-set.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { shellCommand } from '../../../spec/base/shell-quote.ts';
import { cloneCaveats, findBuiltin, isBuiltin } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { formsOf } from '../../../spec/encoding.ts';
import { nearestChip, starterSpec } from '../../../spec/starter.ts';
import { fileProblem } from '../../node/file-problem.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { packageFile } from '../../node/package-file.ts';
import { LARGE_FILE, readText } from '../../node/read-text.ts';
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
  if (!/^[a-z][a-z0-9-]*$/.test(id)) {
    throw new InputError(
      `"${printable(id, 60)}" cannot be an id: use letters, digits and hyphens, and start with a letter`,
    );
  }
  if (findBuiltin(id)) throw new InputError(`${id} is built in. Choose another id, and add --from ${id}.`);
  const path = out ?? (namesFile ? name : `${id}.json`);
  const folder = dirname(resolve(path));
  const base = from === undefined ? nearestChip(id) : loadSpec(from);
  const baseName = from === undefined || isBuiltin(base) ? base.$id : linkFrom(folder, from);
  const spec = starterSpec({ id, base, baseName, schemaName: schemaLink(folder), full });
  const text = `${JSON.stringify(spec, null, 2).replace(/\[\n[^[\]{}]*\]/g, (list) => list.replace(/(,?)\n */g, (_, comma) => comma && ', '))}\n`;
  if (path === '-') {
    stdout.write(text);
    return;
  }
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${fileProblem(error)}`);
  }
  const next = shellCommand(['segcheck', 'spec', 'check', path]);
  stdout.write(`${printable(`Wrote ${path}, from ${base.title}. Change what differs, then run: ${next}`)}\n`);
}

/** A path that stays good when the folder is moved, and on another system. */
function linkFrom(folder: string, file: string): string {
  const path = relative(folder, file);
  return isAbsolute(path) ? path : `${path.startsWith('..') ? '' : './'}${path.replaceAll(sep, '/')}`;
}

/** Relative when segcheck is installed in the user's project, so that the link holds in every checkout. */
function schemaLink(folder: string): string {
  const schema = packageFile('spec', 'generated', 'editor-schema.json');
  const fromHere = relative('.', schema);
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? pathToFileURL(schema).href : linkFrom(folder, schema);
}

function check(files: readonly string[], { stdout }: CommandContext): void {
  const complaints: string[] = [];
  for (const file of files) {
    try {
      const spec = loadSpec(file);
      const [rules, points] = [spec['x-rules'], spec['x-points']].map((table) => Object.keys(table).length);
      const lines = [
        `${file}: no mistakes. ${spec.title} has ${spec.oneOf.length} commands, ${rules} rules and ${points} points.`,
        ...idleRules(spec).map((id) => `  warning: no effect or band names the rule ${id}, so it will stay untested`),
        ...addressWarnings(spec),
        ...cloneCaveats(spec).map((caveat) => `  note: ${caveat}`),
        ...(spec['x-provisional'] ? ['  note: it has x-provisional, so certify refuses it'] : []),
      ];
      stdout.write(`${lines.map((line) => printable(line)).join('\n')}\n`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaints.push(error.message);
    }
  }
  if (complaints.length > 0) throw new InputError(complaints.join('\n'));
}

function idleRules(spec: ChipSpec): string[] {
  const tested = new Set<string | undefined>([
    ...Object.values(MECHANISM_RULES),
    ...formsOf(spec).flatMap(({ effects }) => effects.map(({ rule }) => rule)),
    ...spec['x-brightness'].bands.map(({ rule }) => rule),
  ]);
  return Object.keys(spec['x-rules']).filter((id) => !tested.has(id));
}

/** A spec that shrinks its base's RAM leaves addresses that its encoding can carry and that nothing describes. */
function addressWarnings(spec: ChipSpec): string[] {
  const forms = formsOf(spec);
  const write = forms.find(({ legal, body }) => legal && body === 'data');
  const field = write?.head.flatMap(({ fields }) => fields).find(({ name }) => name === 'address');
  const address = spec['x-ram'].bytes;
  if (!write || !field || address >= 1 << field.width) return [];
  const decoding = new CommandTable(forms, ({ form }) => form).decode(encodeHead(write, { address }));
  if (decoding.kind !== 'unknown') return [];
  return [
    `  warning: no entry of x-irregular matches address ${address}, so a driver that sends it gets only command.undefined.`,
    '    Add one with "host": "address.out-of-range", as addressPastEnd is in the TM1628\'s spec.',
  ];
}

async function writeTypes(file: string, out: string, context: CommandContext): Promise<void> {
  const spec = loadSpec(file);
  const destination = await openDestination('--out', out, context);
  const { OWN_MODEL_BANNER, ownModelSource } = await import('../../../spec/codegen/own-model.ts');
  if (existsSync(out) && statSync(out).size > 0 && !readText(out, LARGE_FILE).startsWith(OWN_MODEL_BANNER)) {
    throw new InputError(`--out: ${out} was not written by this command, so it is left as it is`);
  }
  await destination.write(await ownModelSource(spec));
}
