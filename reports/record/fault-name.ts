import type { BaseFinding, FaultName } from './base-record.ts';
import { isFailure } from './verdict.ts';

/** Whether a stored name is the finding's own, or one that an earlier release gave it. */
export function isNamed(finding: FaultName & Pick<BaseFinding, 'formerly'>, { rule, signature }: FaultName): boolean {
  return [finding, ...(finding.formerly ?? [])].some((name) => name.rule === rule && name.signature === signature);
}

export function isConsequenceOf({ consequences = [] }: BaseFinding, name: FaultName): boolean {
  return consequences.some((consequence) => isNamed(consequence, name));
}

/**
 * Whether these names accept a cause by naming its consequences. Waivers and baselines that were stored before the cause
 * had a rule of its own do so. They must name every consequence that fails the run, as one symptom is not the whole fault.
 */
export function coversConsequences(names: readonly FaultName[], cause: BaseFinding, strict: boolean): boolean {
  const failing = (cause.consequences ?? []).filter((consequence) => isFailure(consequence, strict));
  return (
    failing.some(({ severity }) => severity === 'error' || severity === cause.severity) &&
    failing.every((consequence) => names.some((name) => isNamed(consequence, name)))
  );
}
