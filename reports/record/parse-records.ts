import { Ajv, type ErrorObject } from 'ajv';
import { InputError } from '../../spec/base/input-error.ts';
import { parseJson, requireFormat } from '../../spec/base/json.ts';
import { printable } from '../../spec/base/printable.ts';
import { isJsonObject } from '../../spec/merge-patch.ts';
import { RECORD_FORMAT } from './base-record.ts';
import { contradictionIn } from './contradictions.ts';
import schema from './generated/record.schema.json' with { type: 'json' };
import { plainDataProblem } from './plain-data.ts';
import { isDriverRecord, type RunRecord } from './run-record.ts';

interface Definition {
  readonly properties: object;
}

const DEFINITION_OF = new Map<unknown, string>(
  Object.entries({
    check: 'ChipRecord',
    replay: 'ChipRecord',
    compare: 'ChipRecord',
    certify: 'ChipRecord',
    prove: 'ChipRecord',
    trace: 'DriverRecord',
    firmware: 'FirmwareRecord',
    run: 'FirmwareRecord',
  } satisfies Record<RunRecord['command'], keyof typeof schema.definitions>),
);

const LONGEST_PROBLEM = 200;

// A test checks the schema itself; doing that and optimising the validator here would triple the start-up.
const ajv = new Ajv({ meta: false, validateSchema: false, code: { optimize: false } }).addSchema(schema, 'record');

/** The records in a text that `--json` wrote. Anything else is an `InputError` that names the file and the place. */
export function parseRecords(text: string, fileName: string): RunRecord[] {
  const content = parseJson(text, fileName, 'a record');
  if (!Array.isArray(content)) return [toRecord(content, fileName)];
  if (content.length === 0) throw new InputError(`${fileName} holds no record`);
  return content.map((entry, at) => toRecord(entry, `${fileName}, record ${at + 1}`));
}

function toRecord(value: unknown, place: string): RunRecord {
  if (isJsonObject(value) && typeof value.format === 'number') requireFormat(value.format, RECORD_FORMAT, place);
  if (!isJsonObject(value) || !('chip' in value || 'verdict' in value)) {
    throw new InputError(`${place} is not a segcheck record. A run writes one with --json.`);
  }
  const damage = misshapen(value) ?? contradictionIn(value as unknown as RunRecord);
  if (damage) throw new InputError(`${place} is damaged: ${printable(damage, LONGEST_PROBLEM)}`);
  return value as unknown as RunRecord;
}

function misshapen(value: Readonly<Record<string, unknown>>): string | undefined {
  const problem = plainDataProblem(value);
  if (problem) return `it ${problem}`;
  const definition = DEFINITION_OF.get(value.command);
  if (!definition) return `"command" must be one of ${[...DEFINITION_OF.keys()].join(', ')}`;
  // A damaged message only stays in English, so it is no reason to refuse the record.
  const isValid = ajv.validate(`record#/definitions/${definition}`, { ...value, messages: undefined });
  if (!isValid) return describe(ajv.errors ?? []);
  const stray = strayField(value as unknown as RunRecord);
  return stray && `${stray} does not belong in a record of ${value.command}`;
}

/** A field of the other kind of record. Nothing has validated it, and a report may tell the two kinds apart by it. */
function strayField(record: RunRecord): string | undefined {
  const { ChipRecord, ChipFinding, FirmwareRecord, DriverFinding } = schema.definitions;
  const onlyIn = (chip: Definition, driver: Definition): string[] => {
    const [own, other] = isDriverRecord(record) ? [driver, chip] : [chip, driver];
    return Object.keys(other.properties).filter((field) => !(field in own.properties));
  };
  const ofFinding = onlyIn(ChipFinding, DriverFinding).find((field) =>
    record.findings.some((finding) => field in finding),
  );
  return ofFinding ? `a finding's "${ofFinding}"` : onlyIn(ChipRecord, FirmwareRecord).find((field) => field in record);
}

/** Ajv reports an error for each branch of a union. The deepest one is from the branch that fitted best. */
function describe(errors: readonly ErrorObject[]): string {
  const depth = (error: ErrorObject): number => error.instancePath.split('/').length;
  const { instancePath, message, params } = errors.reduce((best, error) => (depth(error) > depth(best) ? error : best));
  const field = instancePath.replace(/\/(\d+)/g, '[$1]').replaceAll('/', '.');
  const allowed: unknown[] | undefined = params.allowedValues;
  return `${field.slice(1) || 'the record'} ${allowed ? `must be one of ${allowed.join(', ')}` : message}`;
}
