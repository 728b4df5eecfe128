import { readFileSync } from 'node:fs';
import { standaloneValidator } from '../../conformance/node/codegen/standalone-validator.ts';
import { chipTypes, typePrefix, typesOf } from '../../conformance/node/codegen/types.ts';
import { packageFile } from '../../conformance/node/package-file.ts';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { commandSchemaOf } from '../../spec/command-schema.ts';
import type { JsonObject } from '../../spec/merge-patch.ts';
import { chipsPage } from './chips-page.ts';
import { editorSchemaOf } from './editor-schema.ts';

const BANNER = '// Written by `npm run generate`. Change the schema, not this file.\n';

/** The files that follow from the schemas, by path from the package's root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const meta = JSON.parse(readFileSync(packageFile('spec', 'meta-schema.json'), 'utf8')) as JsonObject;
  const specs = builtinIds().map(builtinSpec);
  const files: [string, string][] = [
    ['spec/generated/chip-spec.ts', await specTypes(meta)],
    ['spec/generated/validate-spec.ts', standaloneValidator(meta, { allErrors: true, verbose: true })],
    ['model/generated/index.ts', specs.map(({ $id }) => `export * from './${$id}.ts';\n`).join('')],
    ['model/generated/by-id.ts', modelsByIdSource(specs)],
  ];
  // Chips with the same legal commands share one validator.
  const validators = new Map<string, string>();
  for (const spec of specs) {
    const source = standaloneValidator(commandSchemaOf(spec), { discriminator: true });
    const validator = validators.get(source) ?? `${spec.$id}.validate.ts`;
    validators.set(source, validator);
    files.push([`model/generated/${spec.$id}.ts`, await modelSource(spec, validator)]);
  }
  for (const [source, name] of validators) files.push([`model/generated/${name}`, source]);
  return new Map([
    ...files.map(([path, source]) => [path, BANNER + source] as const),
    ['spec/generated/editor-schema.json', `${JSON.stringify(editorSchemaOf(meta))}\n`],
    ['docs/chips.md', chipsPage(specs)],
  ]);
}

async function specTypes(meta: object): Promise<string> {
  const source = await typesOf(meta, 'ChipSpec');
  // TypeScript wants an index signature to admit the named property beside it.
  return source.replace(/(state: StateSchema;\s+\[k: string\]: CommandSchema)[^;]*;/, '$1 | StateSchema;');
}

async function modelSource(spec: ChipSpec, validator: string): Promise<string> {
  const prefix = typePrefix(spec);
  return `import { builtinSpec } from '../../spec/builtin.ts';
import { TypedModel } from '../typed-model.ts';
import { validate } from './${validator}';

${await chipTypes(spec)}
/** ${spec.title}: ${spec.description}. */
export const ${spec.$id} = new TypedModel<${prefix}Command, ${prefix}Settings>(() => builtinSpec('${spec.$id}'), validate);
`;
}

function modelsByIdSource(specs: readonly ChipSpec[]): string {
  return `import type * as models from './index.ts';

/** The command type of each built-in chip, by its id. */
export interface BuiltinCommands {
${specs.map((spec) => `  ${spec.$id}: models.${typePrefix(spec)}Command;`).join('\n')}
}

export const MODEL_LOADERS = {
${specs.map(({ $id }) => `  ${$id}: async () => (await import('./${$id}.ts')).${$id},`).join('\n')}
};
`;
}
