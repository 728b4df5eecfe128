import type { ChipSpec } from './chip-spec.ts';
import { encodingMistakes } from './cross-check/encodings.ts';
import { geometryMistakes } from './cross-check/geometry.ts';
import { probeMistakes } from './cross-check/probes.ts';
import { referenceMistakes } from './cross-check/references.ts';
import { settingMistakes } from './cross-check/settings.ts';
import { shapeProblems } from './cross-check/shape.ts';
import type { SpecProblem } from './problem.ts';

/** Everything wrong with a spec. A check that relies on an earlier one is skipped when that one has failed. */
export function specProblems(candidate: unknown): SpecProblem[] {
  const misshapen = shapeProblems(candidate);
  if (misshapen.length > 0) return misshapen;
  const spec = candidate as ChipSpec;
  const unresolved = [...referenceMistakes(spec), ...encodingMistakes(spec)];
  const settings = unresolved.length > 0 ? [] : settingMistakes(spec);
  const mistakes = [...unresolved, ...geometryMistakes(spec), ...probeMistakes(spec), ...settings];
  return mistakes.map(([pointer, message]) => ({ pointer, message }));
}
