import { findClone } from './base/chip-names.ts';
import { InputError } from './base/input-error.ts';
import { printable } from './base/printable.ts';
import { builtinIds, builtinSpec, findBuiltin } from './builtin.ts';
import { type ChipSpec, commandsOf } from './chip-spec.ts';
import { extendSpec, type JsonObject } from './merge-patch.ts';

export function requireNewId(id: string): void {
  if (!/^[a-z][a-z0-9-]*$/.test(id)) {
    throw new InputError(
      `"${printable(id, 60)}" cannot be an id: use letters, digits and hyphens, and start with a letter`,
    );
  }
  if (findBuiltin(id)) throw new InputError(`${id} is built in. Choose another id, and add --from ${id}.`);
}

/** The chip of a known clone, or the documented one with the same part number: `sm1628` and `sm628` give the TM1628. */
export function nearestChip(id: string): ChipSpec {
  const clone = findClone(id);
  if (clone) return builtinSpec(clone.chip);
  const numberOf = (name: string): string => /\d.*\d/.exec(name)?.[0] ?? '';
  const [nearest] = builtinIds()
    .filter((known) => [numberOf(id), `1${numberOf(id)}`].includes(numberOf(known)))
    .map(builtinSpec)
    .map((spec) => (spec['x-provisional'] && spec['x-extends'] ? builtinSpec(spec['x-extends']) : spec));
  if (nearest) return nearest;
  throw new InputError(
    `no known chip has the number of ${id}. Name the nearest with --from; "segcheck chips" lists them.`,
  );
}

interface StarterOptions {
  readonly id: string;
  readonly base: ChipSpec;
  /** How the new file names its base, and the editor's schema. */
  readonly baseName: string;
  readonly schemaName: string;
  /** Copy the whole base, and extend nothing. */
  readonly full: boolean;
}

/** The text of a new spec file. A list of plain values stands on one line, as a person would write it. */
export function starterText(options: StarterOptions): string {
  const onOneLine = (list: string): string => list.replace(/(,?)\n */g, (_, comma) => comma && ', ');
  return `${JSON.stringify(starterSpec(options), null, 2).replace(/\[\n[^[\]{}]*\]/g, onOneLine)}\n`;
}

/** A valid spec that behaves as its base does, with the values that most often differ spelt out for editing. */
function starterSpec({ id, base, baseName, schemaName, full }: StarterOptions): JsonObject {
  const heading = {
    $schema: schemaName,
    $id: id,
    title: id.toUpperCase(),
    description: base.description,
    'x-provisional': `Not yet compared with its own datasheet. Commands, timing and rules are the ${base.title}'s.`,
  };
  if (full) return extendSpec(base, { ...heading, 'x-extends': null }) as JsonObject;
  const { bytes } = base['x-ram'];
  const { grids, segments } = base['x-display'];
  const writes = commandsOf(base)
    .filter(([, command]) => command['x-body'] === 'data')
    .map(([name, { properties }]) => [
      name,
      { properties: { address: { maximum: bytes - 1 }, data: { maxItems: properties.data?.maxItems } } },
    ]);
  return {
    ...heading,
    'x-extends': baseName,
    definitions: Object.fromEntries(writes),
    'x-ram': { bytes },
    'x-display': { grids, segments },
    ...(base['x-pinout'] && { 'x-pinout': { numbered: false, pins: base['x-pinout'].pins } }),
  };
}
