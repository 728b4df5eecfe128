import { packageFile } from '../../conformance/node/package-file.ts';
import { definitionsOf } from './schema-from-types.ts';

/** The text of the published JSON Schema, which follows from the record's types. */
export function recordSchemaText(): string {
  const record = { $ref: '#/definitions/RunRecord' };
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'segcheck record, format 1',
    description: 'One record, or an array of them. Readers must ignore fields that they do not know.',
    anyOf: [record, { type: 'array', minItems: 1, items: record }],
    definitions: definitionsOf(packageFile('reports/record/run-record.ts'), 'RunRecord'),
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
