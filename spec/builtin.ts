import { readdirSync, readFileSync } from 'node:fs';
import { packageFile } from './base/package-file.ts';
import type { ChipSpec } from './chip-spec.ts';
import { extendSpec, type JsonObject } from './merge-patch.ts';

/** The chips that `check` runs when none is named. */
export const DEFAULT_CHIPS = ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'] as const;

const loaded = new Map<string, ChipSpec>();

export function builtinIds(): string[] {
  return readdirSync(packageFile('spec', 'chips'))
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length))
    .sort();
}

/** A spec that ships with the package. These are validated when the code is generated, not at every start. */
export function builtinSpec(id: string): ChipSpec {
  let spec = loaded.get(id);
  if (!spec) {
    const own = JSON.parse(readFileSync(packageFile('spec', 'chips', `${id}.json`), 'utf8')) as JsonObject;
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
