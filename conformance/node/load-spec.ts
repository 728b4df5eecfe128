import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { didYouMeanChip } from '../../spec/base/chip-names.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { builtinIds, findBuiltin, findCloneSpec } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { SpecFile } from '../../spec/file/spec-file.ts';
import { withoutMisfits } from '../../spec/later-additions.ts';
import { extendSpec, type JsonObject } from '../../spec/merge-patch.ts';
import type { SpecProblem } from '../../spec/problem.ts';
import { specProblems } from '../../spec/validate.ts';

const MOST_PROBLEMS_SHOWN = 30;
const LONGEST_CHAIN = 32;

/** The spec for a chip id or a clone's name in any letter case, or for the path of a spec file. */
export function loadSpec(idOrPath: string): ChipSpec {
  return findNamed(idOrPath, idOrPath) ?? loadFile(requireFile(idOrPath, idOrPath, ''), []);
}

/** A user's own spec, in a file named after a clone, knows that part better than a borrowed one does. */
function findNamed(name: string, path: string): ChipSpec | undefined {
  const clone = findCloneSpec(name);
  return clone && !isSpecFile(path) ? clone : findBuiltin(name);
}

/** A folder or a compiled driver may well have a chip's name too. */
function isSpecFile(path: string): boolean {
  try {
    return '$id' in new SpecFile(path).value;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function requireFile(given: string, path: string, place: string): string {
  if (/[./\\]/.test(given) || (given !== '' && existsSync(path))) return path;
  const hint = existsSync(`${path}.json`)
    ? ` Did you mean ${given}.json?`
    : didYouMeanChip(given, builtinIds()) || ' "segcheck chips" lists them.';
  throw new InputError(`${place}unknown chip "${printable(given, 60)}".${hint}`);
}

function loadFile(path: string, extenders: readonly string[]): ChipSpec {
  const file = new SpecFile(path);
  const own = file.value;
  if (!['$id', 'title', 'oneOf'].some((key) => key in own) && !Object.keys(own).some((key) => key.startsWith('x-'))) {
    throw new InputError(`${path} is not a spec: it has no $id and no x- keyword. "segcheck spec new" starts one.`);
  }
  const parent = own['x-extends'];
  const extending = typeof parent === 'string' && parent !== '';
  const spec = extending ? inherit(loadParent(parent, file, path, extenders), own) : own;
  // With its parent's name, a chip would be reported as its parent.
  const unnamed = (extending ? ['$id', 'title'] : [])
    .filter((key) => own[key] === undefined)
    .map((key) => ({ pointer: '', message: `needs its own "${key}"` }));
  const problems = [...unnamed, ...specProblems(spec)];
  if (problems.length > 0) throw new InputError(describe(problems, file, path));
  return spec as ChipSpec;
}

function inherit(parent: ChipSpec, own: JsonObject): unknown {
  return withoutMisfits(extendSpec(parent, own) as JsonObject, own, (spec) => specProblems(spec).length);
}

function loadParent(parent: string, file: SpecFile, path: string, extenders: readonly string[]): ChipSpec {
  const beside = isAbsolute(parent) ? parent : join(dirname(path), parent);
  const builtin = findNamed(parent, beside);
  if (builtin) return builtin;
  const place = `${file.locate('/x-extends').place}: `;
  const parentPath = requireFile(parent, beside, place);
  const chain = [...extenders, resolve(path)];
  if (chain.includes(resolve(parentPath)) || chain.length > LONGEST_CHAIN) {
    throw new InputError(`${place}x-extends leads in a circle, back to ${parent}`);
  }
  if (!existsSync(parentPath)) throw new InputError(`${place}there is no file ${parentPath}`);
  return loadFile(parentPath, chain);
}

function describe(problems: readonly SpecProblem[], file: SpecFile, path: string): string {
  const parent = file.value['x-extends'];
  const located = problems
    .map((problem) => ({ ...problem, ...file.locate(problem.pointer) }))
    .sort((first, second) => Number(second.exact) - Number(first.exact) || first.offset - second.offset);
  // One removal can leave dozens of inherited names dangling.
  const causes = new Map<string, { line: string; count: number }>();
  for (const { place, pointer, message, exact } of located) {
    const inherited = !exact && typeof parent === 'string';
    const where = pointer ? `${pointer}${inherited ? ` (inherited from ${parent})` : ''}: ` : '';
    const key = inherited ? message : where + message;
    const { line = printable(`  ${place}: ${where}${message}`, 400), count = 0 } = causes.get(key) ?? {};
    causes.set(key, { line, count: count + 1 });
  }
  const lines = Array.from(causes.values(), ({ line, count }) => (count > 1 ? `${line} (${count} places)` : line));
  const hidden = lines.splice(MOST_PROBLEMS_SHOWN).length;
  const heading = `${path} has ${causes.size === 1 ? 'a mistake' : `${causes.size} mistakes`}:`;
  return [heading, ...lines, ...(hidden > 0 ? [`  and ${hidden} more`] : [])].join('\n');
}
