import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from './base/input-error.ts';
import { printable } from './base/printable.ts';
import { didYouMean } from './base/suggest.ts';
import { builtinIds, findBuiltin } from './builtin.ts';
import type { ChipSpec } from './chip-spec.ts';
import { extendSpec, isJsonObject } from './merge-patch.ts';
import { specProblems } from './validate.ts';

/** The spec for a chip id in any letter case, or for the path of a spec file. */
export function loadSpec(idOrPath: string): ChipSpec {
  return load(idOrPath, '.', []);
}

function load(idOrPath: string, folder: string, extenders: readonly string[]): ChipSpec {
  const builtin = findBuiltin(idOrPath);
  if (builtin) return builtin;
  const path = resolve(folder, idOrPath);
  if (!/[./\\]/.test(idOrPath) && !existsSync(path)) {
    const hint = didYouMean(idOrPath, builtinIds()) || ' "segcheck chips" lists them.';
    throw new InputError(`unknown chip "${printable(idOrPath, 60)}".${hint}`);
  }
  if (extenders.includes(path)) throw new InputError(`${idOrPath} extends itself`);
  const own = readJson(path, idOrPath);
  const base = isJsonObject(own) ? own['x-extends'] : undefined;
  const spec =
    isJsonObject(own) && typeof base === 'string'
      ? extendSpec(load(base, dirname(path), [...extenders, path]), own)
      : own;
  const problems = specProblems(spec).map(({ pointer, message }) => `  ${pointer || '/'}: ${message}`);
  if (problems.length > 0) throw new InputError([`${idOrPath} is not a valid spec:`, ...problems].join('\n'));
  return spec as ChipSpec;
}

function readJson(path: string, shownAs: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`cannot read the spec ${shownAs}: ${(error as Error).message}`);
  }
}
