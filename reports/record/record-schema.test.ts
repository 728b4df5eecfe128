import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { packageFile } from '../../spec/base/package-file.ts';
import { definitionsOf } from './testing/schema-from-types.ts';

const record = { $ref: '#/definitions/RunRecord' };
const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'segcheck record, format 1',
  description: 'One record, or an array of them. Readers must ignore fields that they do not know.',
  anyOf: [record, { type: 'array', minItems: 1, items: record }],
  definitions: definitionsOf(packageFile('reports/record/run-record.ts'), 'RunRecord'),
};

it('the published schema follows the types; renew it with `npx vitest run record-schema --update`', async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('generated/record.schema.json');
});

it('is a valid draft-07 schema in strict mode', () => {
  expect(new Ajv({ strict: true }).compile(schema)({ format: 1 })).toBe(false);
});
