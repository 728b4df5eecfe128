import type { Consequence, Severity } from '../../../reports/record/base-record.ts';
import type { DriverFinding, Place } from '../../../reports/record/driver-record.ts';
import { CAUSES } from './causes/cause-rules.ts';
import type { DriverRule } from './driver-rules.ts';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

/** One fault. Its severity, advice and citations default to those of its rule. */
export interface Violation
  extends Partial<Pick<DriverFinding, 'severity' | 'advice' | 'citations' | 'measured' | 'formerly'>> {
  readonly rule: string;
  readonly message: string;
  /** What sets it apart from other faults of its rule, with no time or value in it. It goes into the signature. */
  readonly cause?: string | undefined;
  /** Its `cause` in earlier releases, where that differs. */
  readonly formerCause?: string;
  /** Of a rule's faults of one severity, the heaviest gives the finding its words. Default: the first does. */
  readonly weight?: number;
}

export interface ViolationGroup {
  fault: Violation;
  first: Place;
  stream: string | undefined;
  count: number;
  readonly causes: Set<string>;
}

/** Groups faults by rule, and folds those that a fault of the wires explains under that fault. */
export class FindingLog {
  private readonly groups = new Map<string, ViolationGroup>();
  /** By rule, the causes that its signature would have if nothing were folded or renamed. */
  private readonly formerCauses = new Map<string, Set<string>>();
  /** By rule, the rule that some of its faults are folded under. */
  private readonly folded = new Map<string, string>();

  has(rule: string): boolean {
    return this.groups.has(rule);
  }

  /** Counts one more fault of a rule that has one already, and tells whether it has. */
  repeat(rule: string, cause: string | undefined, formerCause = cause): boolean {
    const group = this.groups.get(rule);
    if (group === undefined) return false;
    group.count++;
    if (cause !== undefined) group.causes.add(cause);
    this.addFormerCause(rule, formerCause);
    return true;
  }

  /** Gives the rule's group if this fault is now the one that the finding points at. */
  add(fault: Violation, first: Place, stream?: string, count = 1): ViolationGroup | undefined {
    const { rule, cause, formerCause = cause } = fault;
    const group = this.groups.get(rule);
    if (group === undefined) {
      const opened = { fault, first, stream, count, causes: new Set(cause === undefined ? [] : [cause]) };
      this.groups.set(rule, opened);
      this.addFormerCause(rule, formerCause);
      return opened;
    }
    this.repeat(rule, cause, formerCause);
    const graver = fault.severity && group.fault.severity ? rank(group.fault.severity) - rank(fault.severity) : 0;
    if (graver > 0) return Object.assign(group, { fault, first, stream });
    if (graver === 0 && fault.weight !== undefined && fault.weight > (group.fault.weight ?? fault.weight))
      group.fault = fault;
    return undefined;
  }

  /** Takes a fault that is only a consequence of one under the rule `under`. */
  fold(under: string, rule: string, cause: string | undefined): void {
    if (!this.folded.has(rule)) this.folded.set(rule, under);
    this.addFormerCause(rule, cause);
  }

  /** Replaces the advice of the rule's finding, if it has one that is more than a note. */
  advise(rule: string, advice: string): void {
    const group = this.groups.get(rule);
    if (group && group.fault.severity !== 'note') group.fault = { ...group.fault, advice };
  }

  /** Takes a cause that earlier releases had in the rule's signature. */
  addFormerCause(rule: string, cause: string | undefined): void {
    if (cause === undefined) return;
    const causes = this.formerCauses.get(rule);
    if (causes) causes.add(cause);
    else this.formerCauses.set(rule, new Set([cause]));
  }

  copy(): FindingLog {
    const copy = new FindingLog();
    for (const [rule, group] of this.groups) copy.groups.set(rule, { ...group, causes: new Set(group.causes) });
    for (const [rule, causes] of this.formerCauses) copy.formerCauses.set(rule, new Set(causes));
    for (const [rule, under] of this.folded) copy.folded.set(rule, under);
    return copy;
  }

  findings(rules: readonly DriverRule[]): DriverFinding[] {
    const findings = [...this.groups.values()].map(({ fault, first, stream, count, causes }): DriverFinding => {
      const rule = rules.find(({ id }) => id === fault.rule);
      const signature = signatureOf(fault.rule, causes);
      const former = { rule: fault.rule, signature: this.formerSignature(fault.rule) };
      const formerly = [...(fault.formerly ?? []), ...(former.signature === signature ? [] : [former])];
      const consequences = this.consequencesOf(fault.rule, rules);
      return {
        rule: fault.rule,
        severity: fault.severity ?? rule?.severity ?? 'error',
        message: fault.message,
        signature,
        ...(formerly.length > 0 && { formerly }),
        ...(consequences.length > 0 && { consequences }),
        count,
        first,
        ...(stream === undefined ? {} : { stream }),
        ...(fault.measured && { measured: fault.measured }),
        citations: fault.citations ?? rule?.citations ?? [],
        advice: fault.advice ?? rule?.advice ?? '',
      };
    });
    return findings.sort(compareFindings);
  }

  private consequencesOf(cause: string, rules: readonly DriverRule[]): Consequence[] {
    return [...this.folded].flatMap(([rule, under]) => {
      const severity = rules.find(({ id }) => id === rule)?.severity ?? 'error';
      return under === cause ? [{ rule, signature: this.formerSignature(rule), severity }] : [];
    });
  }

  private formerSignature(rule: string): string {
    return signatureOf(rule, this.formerCauses.get(rule) ?? []);
  }
}

/** Causes first, then the gravest, and then in the order of time. */
export function compareFindings(one: DriverFinding, other: DriverFinding): number {
  const lead = ({ rule }: DriverFinding): number => (CAUSES.includes(rule) ? CAUSES.indexOf(rule) : CAUSES.length);
  return lead(one) - lead(other) || rank(one.severity) - rank(other.severity) || one.first.timeNs - other.first.timeNs;
}

function rank(severity: Severity): number {
  return SEVERITIES.indexOf(severity);
}

function signatureOf(rule: string, causes: Iterable<string>): string {
  return [...causes].sort().join('+') || rule;
}
