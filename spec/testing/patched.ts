import { builtinSpec } from '../builtin.ts';
import { mergePatch } from '../merge-patch.ts';
import { specProblems } from '../validate.ts';

/** What is wrong with a built-in spec once a merge patch is applied, as "pointer: message" lines. */
export function problemsAfter(id: string, patch: object): string[] {
  return specProblems(mergePatch(builtinSpec(id), patch)).map(({ pointer, message }) => `${pointer}: ${message}`);
}
