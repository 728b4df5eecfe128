import { InputError } from './base/input-error.ts';
import { printable } from './base/printable.ts';
import { chipNamed } from './builtin.ts';
import type { ChipSpec } from './chip-spec.ts';
import { withoutMisfits } from './later-additions.ts';
import { extendSpec, type JsonObject } from './merge-patch.ts';
import type { SpecProblem } from './problem.ts';
import { SpecSource } from './spec-source.ts';
import { specProblems } from './validate.ts';

const MOST_PROBLEMS_SHOWN = 30;

/** Gives the spec that `x-extends` names. `place` is where the name stands, as the prefix of an error. */
type ParentFinder = (parent: string, place: string) => ChipSpec;

/** Parses and validates a user's spec, which errors call `name`. By default it can extend only a built-in chip. */
export function parseSpec(text: string, name: string, findParent: ParentFinder = chipNamed): ChipSpec {
  const source = new SpecSource(text, name);
  const own = source.value;
  if (!Object.keys(own).some((key) => ['$id', 'title', 'oneOf'].includes(key) || key.startsWith('x-'))) {
    throw new InputError(`${name} is not a spec: it has no $id and no x- keyword. "segcheck spec new" starts one.`);
  }
  const parent = own['x-extends'];
  const extending = typeof parent === 'string' && parent !== '';
  const spec = extending ? inherit(findParent(parent, `${source.locate('/x-extends').place}: `), own) : own;
  // A chip that inherited its parent's name would be reported as its parent.
  const unnamed = (extending ? ['$id', 'title'] : [])
    .filter((key) => own[key] === undefined)
    .map((key) => ({ pointer: '', message: `needs its own "${key}"` }));
  const problems = [...unnamed, ...specProblems(spec)];
  if (problems.length > 0) throw new InputError(describe(problems, source, name));
  return spec as ChipSpec;
}

function inherit(parent: ChipSpec, own: JsonObject): unknown {
  return withoutMisfits(extendSpec(parent, own) as JsonObject, own, (spec) => specProblems(spec).length);
}

function describe(problems: readonly SpecProblem[], source: SpecSource, name: string): string {
  const parent = source.value['x-extends'];
  const located = problems
    .map((problem) => ({ ...problem, ...source.locate(problem.pointer) }))
    .sort((first, second) => Number(second.exact) - Number(first.exact) || first.offset - second.offset);
  // One removal can leave dozens of inherited names dangling, so inherited problems are grouped by their message.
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
  const heading = `${name} has ${causes.size === 1 ? 'a mistake' : `${causes.size} mistakes`}:`;
  return [heading, ...lines, ...(hidden > 0 ? [`  and ${hidden} more`] : [])].join('\n');
}
