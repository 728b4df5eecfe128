import schema from '../record/generated/record.schema.json' with { type: 'json' };

type Fields = Record<string, unknown>;
export type Path = readonly (string | number)[];

interface Schema {
  readonly $ref?: string;
  readonly anyOf?: readonly Schema[];
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
}

const DEFINITIONS: Readonly<Record<string, Schema>> = schema.definitions;
const EXAMPLES: Fields = { string: 'x', number: 1, integer: 1, boolean: true };
/** These would excuse the record's failure, or hold messages, which nest without end. */
const LEFT_OUT = ['waived', 'interrupted', 'messages'];

/** The record with a value in every field that its schema has, so that a new field is tested as soon as it exists. */
export function withEveryField<R>(record: R, definition: string): R {
  return filled(record, { $ref: definition }) as R;
}

function filled(value: unknown, given: Schema): unknown {
  const { $ref, anyOf, type, items, properties, additionalProperties } = given;
  if ($ref) return filled(value, DEFINITIONS[$ref.replace(/.*\//, '')] as Schema);
  if (anyOf) return filled(value, anyOf.find((branch) => branch.type !== 'null') as Schema);
  if (items)
    return ((value as unknown[] | undefined)?.length ? (value as unknown[]) : [undefined]).map((item) =>
      filled(item, items),
    );
  if (properties) {
    const fields = Object.entries(properties).filter(([name]) => !LEFT_OUT.includes(name));
    const known = (value ?? {}) as Fields;
    return { ...known, ...Object.fromEntries(fields.map(([name, field]) => [name, filled(known[name], field)])) };
  }
  if (typeof additionalProperties === 'object') return value ?? { x: filled(undefined, additionalProperties) };
  return value ?? given.const ?? given.enum?.[0] ?? EXAMPLES[[type].flat().find((each) => each !== 'null') ?? ''];
}

/** The place of each field, and of the first item of each list. */
export function pathsIn(value: unknown, path: Path = []): Path[] {
  if (typeof value !== 'object' || value === null) return [];
  const entries: [string | number, unknown][] = Array.isArray(value)
    ? [...value.entries()].slice(0, 1)
    : Object.entries(value);
  return entries.flatMap(([key, inner]) => [[...path, key], ...pathsIn(inner, [...path, key])]);
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((inner, key) => (inner as Fields | undefined)?.[key], value);
}

export function withValueAt<T>(value: T, path: Path, replacement: unknown): T {
  const copy = structuredClone(value);
  (valueAt(copy, path.slice(0, -1)) as Fields)[path.at(-1) as string] = replacement;
  return copy;
}
