import type { Message } from '../../../reports/messages/message.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import { decideVerdict } from '../../../reports/record/verdict.ts';
import type { ListedRule } from '../../driver/protocol/driver-rules.ts';
import { compareFindings, FindingLog, type Violation } from '../../driver/protocol/finding-log.ts';
import { draftRuleResult, type RuleEvidence } from '../../driver/protocol/rule-results.ts';

/** The rules and findings that running a driver adds to what its traffic says. */
export class SimulationFindings {
  private readonly log = new FindingLog();
  private readonly rules = new Map<string, { readonly rule: ListedRule; readonly evidence: RuleEvidence }>();

  /** Lists a rule, in place of any that the record has under its id. */
  checked(rule: ListedRule, observed: number, reason?: Message): void {
    this.rules.set(rule.id, { rule, evidence: { observed, reason } });
  }

  /** The fault takes its severity and citations from the rule. */
  add(rule: ListedRule, fault: Omit<Violation, 'rule'>, place: Place, stream?: string): void {
    if (!this.rules.has(rule.id)) this.checked(rule, 1);
    this.log.add({ rule: rule.id, severity: rule.severity, citations: rule.citations, ...fault }, place, stream);
  }

  applyTo(record: DriverRecordDraft): DriverRecordDraft {
    const own = this.log.drafts([]).filter(({ rule }) => !record.findings.some((other) => other.rule === rule));
    const findings = [...record.findings, ...own].sort(compareFindings);
    const added = [...this.rules.values()].map(({ rule, evidence }) => draftRuleResult(rule, findings, evidence));
    const rules = [...new Map([...record.rules, ...added].map((rule) => [rule.id, rule])).values()];
    const { strict, error, stats, verdict } = record;
    const isOpen = stats.chipFrames > 0 && verdict !== 'fail';
    return {
      ...record,
      verdict: isOpen ? decideVerdict({ findings: own, strict, error, observed: true }) : verdict,
      complete: record.complete && !added.some(({ status, kind }) => status === 'untested' && kind === 'functional'),
      findings,
      rules,
    };
  }
}
