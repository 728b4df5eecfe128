import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { chipRecord, driverRecord } from '../../reports/testing/records.ts';
import { recordSchemaText } from './record-schema.ts';

const published = readFileSync(new URL('../../reports/record/generated/record.schema.json', import.meta.url), 'utf8');

it('the published schema follows the types; `npm run generate` renews it', () => {
  expect(JSON.parse(published)).toEqual(JSON.parse(recordSchemaText()));
});

it('is strict draft-07, and takes a record or an array of them', () => {
  const validate = new Ajv({ strict: true }).compile(JSON.parse(published));
  expect(validate(chipRecord())).toBe(true);
  expect(validate([chipRecord(), driverRecord()])).toBe(true);
  expect(validate({ ...chipRecord(), verdict: 'fine' })).toBe(false);
  expect(validate([])).toBe(false);
});
