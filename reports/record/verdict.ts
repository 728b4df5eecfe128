import type { BaseFinding, RuleResult, RunError, Verdict } from './base-record.ts';

interface VerdictEvidence {
  readonly findings: readonly Pick<BaseFinding, 'severity' | 'waived'>[];
  readonly strict: boolean;
  /** The error of a record or of a draft. */
  readonly error?: Partial<Record<keyof RunError, unknown>> | undefined;
  /** Whether anything at all could be checked. */
  readonly observed: boolean;
}

export function isRequiredFunction({ grade, kind }: RuleResult): boolean {
  return grade === 'required' && kind === 'functional';
}

/** Whether this finding alone fails a run. */
export function isFailure({ severity, waived }: Pick<BaseFinding, 'severity' | 'waived'>, strict: boolean): boolean {
  return waived === undefined && (severity === 'error' || (strict && severity === 'warning'));
}

/** A confirmed failure outranks a lost link, but an interrupted run has no verdict. */
export function decideVerdict({ findings, strict, error, observed }: VerdictEvidence): Verdict {
  if (error?.interrupted) return 'error';
  if (findings.some((finding) => isFailure(finding, strict))) return 'fail';
  return error || !observed ? 'error' : 'pass';
}
