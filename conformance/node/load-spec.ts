import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { SPEC_FILE } from '../../spec/base/file-kinds.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { findBuiltin, findCloneSpec, unknownChip } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { parseSpec } from '../../spec/parse-spec.ts';
import { SpecSource } from '../../spec/spec-source.ts';
import { readText } from './read-text.ts';

const LONGEST_CHAIN = 32;

/** The spec for a chip id or a clone's name in any letter case, or for the path of a spec file. */
export function loadSpec(idOrPath: string): ChipSpec {
  return findNamed(idOrPath, idOrPath) ?? loadFile(requireFile(idOrPath, idOrPath, ''), []);
}

/** A spec file that is named after a clone wins over the built-in spec, because it was written for that very part. */
function findNamed(name: string, path: string): ChipSpec | undefined {
  const clone = findCloneSpec(name);
  return clone && !isSpecFile(path) ? clone : findBuiltin(name);
}

/** Looks inside the file, because a folder or a compiled driver may be named after a chip too. */
function isSpecFile(path: string): boolean {
  try {
    return '$id' in new SpecSource(readText(path, SPEC_FILE), path).value;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function requireFile(given: string, path: string, place: string): string {
  if (/[./\\]/.test(given) || (given !== '' && existsSync(path))) return path;
  throw unknownChip(given, place, existsSync(`${path}.json`) ? ` Did you mean ${given}.json?` : undefined);
}

/** `extenders` are the files that led to this one through `x-extends`. */
function loadFile(path: string, extenders: readonly string[]): ChipSpec {
  return parseSpec(readText(path, SPEC_FILE), path, (parent, place) => {
    const beside = isAbsolute(parent) ? parent : join(dirname(path), parent);
    const builtin = findNamed(parent, beside);
    if (builtin) return builtin;
    const parentPath = requireFile(parent, beside, place);
    const chain = [...extenders, resolve(path)];
    if (chain.includes(resolve(parentPath)) || chain.length > LONGEST_CHAIN) {
      throw new InputError(`${place}x-extends leads in a circle, back to ${parent}`);
    }
    if (!existsSync(parentPath)) throw new InputError(`${place}there is no file ${parentPath}`);
    return loadFile(parentPath, chain);
  });
}
