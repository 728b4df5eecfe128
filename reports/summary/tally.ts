import type { RuleResult, RuleStatus } from '../record/base-record.ts';

export const STATUSES: readonly RuleStatus[] = ['pass', 'fail', 'warn', 'waived', 'untested'];

/** How many rules have each of `STATUSES`. */
export function tally(rules: readonly RuleResult[]): number[] {
  return STATUSES.map((status) => rules.filter((rule) => rule.status === status).length);
}
