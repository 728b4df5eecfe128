import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { commandSchemaOf } from '../../../spec/command-schema.ts';
import { standaloneValidator } from './standalone-validator.ts';
import { chipTypes, typePrefix } from './types.ts';

export const OWN_MODEL_BANNER = '// Written by `segcheck spec types`. Change the spec, not this file.';

/** One TypeScript module with a user's spec, its types and its typed model. It needs only the segcheck package. */
export async function ownModelSource(spec: ChipSpec): Promise<string> {
  const prefix = typePrefix(spec);
  const name = `${prefix.charAt(0).toLowerCase()}${prefix.slice(1)}Model`;
  return `${OWN_MODEL_BANNER}
${standaloneValidator(commandSchemaOf(spec), { discriminator: true })}
import { TypedModel } from 'segcheck';

${await chipTypes(spec)}
const spec = ${JSON.stringify(spec)};

export const ${name} = new TypedModel<${prefix}Command, ${prefix}Settings>(() => spec, validate);
`;
}
