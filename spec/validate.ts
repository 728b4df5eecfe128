import type { ChipSpec } from './chip-spec.ts';
import { encodingProblems } from './cross-check/encodings.ts';
import { geometryProblems } from './cross-check/geometry.ts';
import { probeProblems } from './cross-check/probes.ts';
import { referenceProblems } from './cross-check/references.ts';
import { settingProblems } from './cross-check/settings.ts';
import { shapeProblems } from './cross-check/shape.ts';
import type { SpecProblem } from './problem.ts';

/** Everything wrong with a spec. Each stage relies on the ones before it, so the first that finds anything is the last. */
export function specProblems(candidate: unknown): SpecProblem[] {
  const misshapen = shapeProblems(candidate);
  if (misshapen.length > 0) return misshapen;
  const spec = candidate as ChipSpec;
  const unsound = [...referenceProblems(spec), ...encodingProblems(spec)];
  const misfits = [...geometryProblems(spec), ...probeProblems(spec)];
  return [...unsound, ...misfits, ...(unsound.length > 0 ? [] : settingProblems(spec))];
}
