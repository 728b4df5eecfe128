import { readFileSync } from 'node:fs';
import { Ajv, type ErrorObject } from 'ajv';
import { isObject, readJsonFile, requireFormat } from '../../conformance/node/json-file.ts';
import { packageFile } from '../../conformance/node/package-file.ts';
import { recordFiles } from '../../conformance/node/record-files.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { RECORD_FORMAT } from './base-record.ts';
import { recordHash } from './record-text.ts';
import type { RunRecord } from './run-record.ts';
import { isFailure } from './verdict.ts';

const DEFINITION_OF = new Map<unknown, string>([
  ['check', 'ChipRecord'],
  ['replay', 'ChipRecord'],
  ['compare', 'ChipRecord'],
  ['certify', 'ChipRecord'],
  ['trace', 'DriverRecord'],
  ['firmware', 'FirmwareRecord'],
]);

let ajv: Ajv | undefined;

/** The records in files that `--json` wrote, or in folders of them. Anything else is an `InputError` with its place. */
export async function readRecords(paths: readonly string[]): Promise<{ records: RunRecord[]; files: string[] }> {
  const files = (await Promise.all(paths.map(recordFiles))).flat();
  // A record that is given twice is still one run, and one sample of its lot.
  const byHash = new Map<string, RunRecord>();
  for (const file of files) {
    for (const record of await readRecordFile(file)) byHash.set(recordHash(record), record);
  }
  return { records: [...byHash.values()], files };
}

async function readRecordFile(path: string): Promise<RunRecord[]> {
  const content = await readJsonFile(path, 'a record');
  if (!Array.isArray(content)) return [toRecord(content, path)];
  if (content.length === 0) throw new InputError(`${path} holds no record`);
  return content.map((entry, at) => toRecord(entry, `${path}, record ${at + 1}`));
}

function toRecord(value: unknown, place: string): RunRecord {
  if (isObject(value) && typeof value.format === 'number') requireFormat(value.format, RECORD_FORMAT, place);
  if (!isObject(value) || !('chip' in value || 'verdict' in value)) {
    throw new InputError(`${place} is not a segcheck record. A run writes one with --json.`);
  }
  const definition = DEFINITION_OF.get(value.command);
  if (!definition) {
    throw new InputError(`${place} is damaged: "command" must be one of ${[...DEFINITION_OF.keys()].join(', ')}`);
  }
  // A test checks the schema itself; doing that and optimising the validator here would triple the start-up.
  ajv ??= new Ajv({ meta: false, validateSchema: false, code: { optimize: false } }).addSchema(
    JSON.parse(readFileSync(packageFile('reports/record/generated/record.schema.json'), 'utf8')),
    'record',
  );
  if (!ajv.validate(`record#/definitions/${definition}`, value)) {
    throw new InputError(`${place} is damaged: ${describe(ajv.errors ?? [])}`);
  }
  const record = value as unknown as RunRecord;
  const failure = record.findings.find((finding) => isFailure(finding, record.strict));
  if (record.verdict === 'pass' && failure) {
    throw new InputError(`${place} is damaged: its verdict is pass, but ${printable(failure.rule, 60)} failed`);
  }
  return record;
}

/** A union reports each of its branches; the one that went deepest is the one that was meant. */
function describe(errors: readonly ErrorObject[]): string {
  const depth = (error: ErrorObject): number => error.instancePath.split('/').length;
  const { instancePath, message, params } = errors.reduce((best, error) => (depth(error) > depth(best) ? error : best));
  const field = instancePath.replace(/\/(\d+)/g, '[$1]').replaceAll('/', '.');
  const allowed: unknown[] | undefined = params.allowedValues;
  return `${field.slice(1) || 'the record'} ${allowed ? `must be one of ${allowed.join(', ')}` : message}`;
}
