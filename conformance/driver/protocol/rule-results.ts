import type { RuleResult } from '../../../reports/record/base-record.ts';
import type { DriverFinding } from '../../../reports/record/driver-record.ts';
import type { DriverRule } from './driver-rules.ts';

export interface RuleEvidence {
  /** How often the rule could have been seen broken. */
  readonly observed: number;
  /** Why that was not enough to pass it. */
  readonly reason?: string | undefined;
}

export function ruleResult(
  { id, severity, kind, statement, zh, citations }: Omit<DriverRule, 'advice' | 'points'>,
  findings: readonly DriverFinding[],
  { observed, reason }: RuleEvidence,
): RuleResult {
  const finding = findings.find(({ rule }) => rule === id);
  const count = Math.max(observed, finding?.count ?? 0);
  const grade = severity === 'error' ? 'required' : 'expected';
  const result = { id, grade, kind, statement, zh, citations, exercised: count, observed: count } as const;
  if (finding?.severity === 'note') return { ...result, status: 'untested', reason: finding.message };
  const cause = findings.find(({ consequences }) => consequences?.some(({ rule }) => rule === id));
  if (cause && !finding) return { ...result, status: 'untested', reason: `broken as a consequence of ${cause.rule}` };
  if (finding) return { ...result, status: finding.severity === 'error' ? 'fail' : 'warn' };
  return reason === undefined ? { ...result, status: 'pass' } : { ...result, status: 'untested', reason };
}
