import { isJsonObject, type JsonObject } from '../../spec/merge-patch.ts';

const DEFINITIONS = '#/definitions/';

/** The meta-schema as an editor needs it: a file with `x-extends` is a patch, which may omit or remove anything. */
export function editorSchemaOf(meta: JsonObject): JsonObject {
  const { $schema, definitions, $id: _id, title: _title, ...whole } = meta;
  const patches = Object.entries(definitions as JsonObject).map(([name, schema]) => [`${name}Patch`, patchOf(schema)]);
  return {
    $schema,
    $comment: 'Written by `npm run generate` from spec/meta-schema.json.',
    if: { required: ['x-extends'] },
    // biome-ignore lint/suspicious/noThenProperty: JSON Schema's keyword
    then: { ...(patchOf(whole) as JsonObject), required: ['$id', 'title'] },
    else: whole,
    definitions: { ...(definitions as JsonObject), ...Object.fromEntries(patches) },
  };
}

/** Arrays are replaced whole, so their items stay as strict as they were. */
function patchOf(schema: unknown): unknown {
  if (!isJsonObject(schema)) return schema;
  if (typeof schema.$ref === 'string') return { $ref: `${DEFINITIONS}${schema.$ref.slice(DEFINITIONS.length)}Patch` };
  if (schema.type !== 'object') return schema;
  const { required: _required, properties = {}, additionalProperties, ...rest } = schema;
  const members = Object.entries(properties as JsonObject).map(([name, member]) => [name, removable(member)]);
  return { ...rest, properties: Object.fromEntries(members), additionalProperties: removable(additionalProperties) };
}

function removable(schema: unknown): unknown {
  return isJsonObject(schema) ? { anyOf: [patchOf(schema), { type: 'null' }] } : schema;
}
