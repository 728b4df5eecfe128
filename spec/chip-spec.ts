import type { ChipSpec, Citations, CommandSchema, Field } from './generated/chip-spec.ts';

export type * from './generated/chip-spec.ts';

/** The legal commands by name, in the order of `oneOf`. */
export function commandsOf(spec: ChipSpec): [string, CommandSchema][] {
  return spec.oneOf.flatMap(({ $ref }) => {
    const name = $ref.slice('#/definitions/'.length);
    const command = spec.definitions[name];
    return command && 'x-encoding' in command ? [[name, command]] : [];
  });
}

/** The numbers that a field or setting may take, with false and true as 0 and 1. */
export function rangeOf(field: Field): { readonly minimum: number; readonly maximum: number } {
  return field.type === 'boolean'
    ? { minimum: 0, maximum: 1 }
    : { minimum: field.minimum ?? 0, maximum: field.maximum ?? 255 };
}

/** Citations as people read them, such as "VK1624 Rev 1.3, 9.1". */
export function citationsOf(spec: ChipSpec, cites: Citations): string[] {
  return cites.map(({ sheet, section }) => {
    const { title = sheet, revision, pages } = spec['x-sheets'][sheet] ?? {};
    return [revision ? `${title} Rev ${revision}` : title, section ?? pages].filter(Boolean).join(', ');
  });
}

/** Every key's name, such as `KS8+K0`, with its bit or code. */
export function keysOf(spec: ChipSpec): { name: string; row: number; value: number }[] {
  const { rows = [], columns = [], values = [] } = spec['x-keys'] ?? {};
  return rows.flatMap((pin, row) =>
    columns.map((column, at) => ({ name: `${pin}+${column}`, row, value: values[row]?.[at] ?? 0 })),
  );
}

/** Whether a key joins a GRID to a SEG. Such a key feeds the fixture's resistors, and so spoils its picture. */
export function keysJoinOutputs(spec: ChipSpec): boolean {
  const { rows = [], columns = [] } = spec['x-keys'] ?? {};
  return [...rows, ...columns].some((line) => line.startsWith('GRID'));
}
