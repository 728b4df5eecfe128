import { compile, type JSONSchema } from 'json-schema-to-typescript';
import { type ChipSpec, commandsOf, type Field, rangeOf } from '../../../spec/chip-spec.ts';

const LONGEST_LITERAL_UNION = 16;

export function typesOf(schema: object, name: string): Promise<string> {
  return compile(schema as JSONSchema, name, {
    bannerComment: '',
    ignoreMinAndMaxItems: true,
    additionalProperties: false,
    style: { singleQuote: true, printWidth: 120 },
  });
}

/** The prefix of a chip's type names: `Vk1624` for `vk1624`, `MyChip` for `my-chip`. */
export function typePrefix(spec: ChipSpec): string {
  return spec.$id.replace(/(?:^|-+)(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** Declares `<Prefix>Command` and `<Prefix>Settings`. */
export async function chipTypes(spec: ChipSpec): Promise<string> {
  const prefix = typePrefix(spec);
  const commands = commandsOf(spec).map(([, { description, properties }]) => objectOf(properties, description));
  const declarations = await Promise.all([
    typesOf({ oneOf: commands }, 'TheCommand'),
    typesOf(objectOf(spec.definitions.state.properties), 'TheSettings'),
  ]);
  // The compiler would recase a name with digits in it.
  return declarations.join('\n').replaceAll(/\bThe(Command|Settings)\b/g, `${prefix}$1`);
}

function objectOf(fields: Readonly<Record<string, Field>>, description?: string): object {
  const properties = Object.entries(fields).map(([name, field]) => [name, narrowed(name, field)]);
  return { description, type: 'object', required: Object.keys(fields), properties: Object.fromEntries(properties) };
}

/** Small ranges become literal unions, so that `mode: 4` does not compile. Addresses are usually computed. */
function narrowed(name: string, field: Field): object {
  const { minimum, maximum } = rangeOf(field);
  const length = maximum - minimum + 1;
  if (field.type !== 'integer' || name === 'address' || length > LONGEST_LITERAL_UNION) return field;
  return { description: field.description, enum: Array.from({ length }, (_, at) => minimum + at) };
}
