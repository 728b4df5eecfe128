import type { ErrorObject } from 'ajv';
import type { ChipSpec } from './chip-spec.ts';
import { encodingProblems } from './cross-check/encodings.ts';
import { geometryProblems } from './cross-check/geometry.ts';
import { referenceProblems } from './cross-check/references.ts';
import { validate } from './generated/validate-spec.ts';
import type { SpecProblem } from './problem.ts';

/** Everything wrong with a spec: first against the meta-schema, and if that holds, against itself. */
export function specProblems(candidate: unknown): SpecProblem[] {
  if (!validate(candidate)) return (validate.errors ?? []).map(schemaProblem);
  const spec = candidate as ChipSpec;
  return [...referenceProblems(spec), ...encodingProblems(spec), ...geometryProblems(spec)];
}

function schemaProblem({ instancePath, message = 'is not valid', params }: ErrorObject): SpecProblem {
  const detail: unknown = params.additionalProperty ?? params.allowedValues ?? params.allowedValue;
  return { pointer: instancePath, message: detail === undefined ? message : `${message}: ${JSON.stringify(detail)}` };
}
