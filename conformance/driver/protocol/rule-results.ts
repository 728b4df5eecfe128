import { type Message, say } from '../../../reports/messages/message.ts';
import type { DriverFindingDraft, RuleResultDraft } from '../../../reports/record/draft.ts';
import type { ListedRule } from './driver-rules.ts';

export interface RuleEvidence {
  /** How often the rule could have been seen broken. */
  readonly observed: number;
  /** Why that was not enough to pass it. */
  readonly reason?: Message | undefined;
}

export function draftRuleResult(
  { id, severity, kind, statement, zh, citations }: ListedRule,
  findings: readonly DriverFindingDraft[],
  { observed, reason }: RuleEvidence,
): RuleResultDraft {
  const finding = findings.find(({ rule }) => rule === id);
  const count = Math.max(observed, finding?.count ?? 0);
  const grade = severity === 'error' ? 'required' : 'expected';
  const result = { id, grade, kind, statement, zh, citations, exercised: count, observed: count } as const;
  if (finding?.severity === 'note') return { ...result, status: 'untested', reason: finding.message };
  if (finding) return { ...result, status: finding.severity === 'error' ? 'fail' : 'warn' };
  const cause = findings.find(({ consequences }) => consequences?.some(({ rule }) => rule === id));
  const why = cause ? say('driver.untested.consequence', { rule: cause.rule }) : reason;
  return why === undefined ? { ...result, status: 'pass' } : { ...result, status: 'untested', reason: why };
}
