import { type CloneName, didYouMeanChip, findClone } from './base/chip-names.ts';
import { InputError } from './base/input-error.ts';
import { printable } from './base/printable.ts';
import type { ChipSpec } from './chip-spec.ts';
import { SPEC_TEXTS } from './chips/generated/spec-texts.ts';
import { extendSpec, type JsonObject } from './merge-patch.ts';

/** The chips that `check` runs when none is named. */
export const DEFAULT_CHIPS = ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'] as const;

const loaded = new Map<string, ChipSpec>();
/** A clone gets a copy of its chip's spec, so that a report can tell by which name it was asked for. */
const clones = new WeakMap<ChipSpec, CloneName>();

export function builtinIds(): string[] {
  return Object.keys(SPEC_TEXTS);
}

/** A spec that ships with the package. These are validated when the code is generated, not at every start. */
export function builtinSpec(id: string): ChipSpec {
  let spec = loaded.get(id);
  if (!spec) {
    const text = SPEC_TEXTS[id];
    if (text === undefined) throw unknownChip(id);
    const own = JSON.parse(text) as JsonObject;
    const base = own['x-extends'];
    spec = (typeof base === 'string' ? extendSpec(builtinSpec(base), own) : own) as ChipSpec;
    loaded.set(id, spec);
  }
  return spec;
}

/** The built-in chip with this id or alias, in any letter case. */
export function findBuiltin(name: string): ChipSpec | undefined {
  const id = name.toLowerCase();
  const ids = builtinIds();
  if (ids.includes(id)) return builtinSpec(id);
  return ids.map(builtinSpec).find((spec) => spec['x-aliases']?.some((alias) => alias.toLowerCase() === id));
}

/** The built-in spec that judges the clone with this name. */
export function findCloneSpec(name: string): ChipSpec | undefined {
  const clone = findClone(name);
  if (clone === undefined) return undefined;
  const spec = { ...builtinSpec(clone.chip) };
  clones.set(spec, clone);
  return spec;
}

/** The built-in spec for a chip id, an alias or a clone's name. `place` is the prefix of the error for any other name. */
export function chipNamed(name: string, place?: string): ChipSpec {
  const spec = findCloneSpec(name) ?? findBuiltin(name);
  if (spec) return spec;
  throw unknownChip(name, place);
}

export function unknownChip(name: string, place = '', hint = didYouMeanChip(name, builtinIds())): InputError {
  return new InputError(`${place}unknown chip "${printable(name, 60)}".${hint || ' "segcheck chips" lists them.'}`);
}

/** Whether the spec ships with the package, as against a user's file that may have the same id. */
export function isBuiltin(spec: ChipSpec): boolean {
  return clones.has(spec) || findBuiltin(spec.$id) === spec;
}

/** The clone by whose name the spec was asked for, if it was. */
export function cloneOf(spec: ChipSpec): CloneName | undefined {
  return clones.get(spec);
}
