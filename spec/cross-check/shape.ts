import type { ErrorObject } from 'ajv';
import { didYouMean } from '../base/suggest.ts';
import { validate } from '../generated/validate-spec.ts';
import { pointerTo, type SpecProblem } from '../problem.ts';

const PATTERN_WORDS: Readonly<Record<string, string>> = {
  '^[a-z][a-z0-9-]*$': 'lower-case letters, digits and hyphens, starting with a letter',
  '^[a-z][A-Za-z0-9]*$': 'letters and digits, starting with a lower-case letter',
  '^[a-z0-9][a-z0-9.-]*$': 'lower-case letters, digits, dots and hyphens',
  '^[A-Z][A-Z0-9_]*$': 'capital letters and digits, such as KS1',
  '^[0-9]+$': 'a whole number',
  '^#/definitions/[a-z][A-Za-z0-9]*$': '"#/definitions/" and the name of a command',
};

/** Where a candidate departs from the meta-schema. */
export function shapeProblems(candidate: unknown): SpecProblem[] {
  if (validate(candidate)) return [];
  // A bad key is reported twice: for its pattern, and again in general.
  return (validate.errors ?? []).filter(({ keyword }) => keyword !== 'propertyNames').map(problemOf);
}

function problemOf(error: ErrorObject): SpecProblem {
  const key: string | undefined = error.params.additionalProperty ?? error.propertyName;
  const pointer = key === undefined ? error.instancePath : pointerTo(error.instancePath, key);
  return { pointer, message: messageOf(error) };
}

function messageOf({ keyword, params, data, parentSchema, message = 'is not valid' }: ErrorObject): string {
  switch (keyword) {
    case 'required':
      return `needs "${params.missingProperty}"`;
    case 'additionalProperties': {
      const known = Object.keys(parentSchema?.properties ?? {});
      return `does not belong here.${didYouMean(params.additionalProperty, known) || ` Known: ${known.join(', ')}.`}`;
    }
    case 'enum': {
      const hint = typeof data === 'string' ? didYouMean(data, params.allowedValues.map(String)) : '';
      return `must be one of ${params.allowedValues.map((value: unknown) => JSON.stringify(value)).join(', ')}.${hint}`;
    }
    case 'const':
      return `must be ${JSON.stringify(params.allowedValue)}`;
    case 'type': {
      const hint = typeof data === 'string' && /^0x[0-9a-f]+$/i.test(data) ? `. Write ${data} as ${Number(data)}.` : '';
      return `must be of type ${[params.type].flat().join(' or ')}${hint}`;
    }
    case 'pattern':
      return `must be ${PATTERN_WORDS[params.pattern] ?? `of the form ${params.pattern}`}`;
    case 'minLength':
    case 'minItems':
      return 'must not be empty';
    default:
      return message.replace('NOT', 'not');
  }
}
