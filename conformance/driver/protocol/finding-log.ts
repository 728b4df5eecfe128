import { type Message, verbatim } from '../../../reports/messages/message.ts';
import type { Severity } from '../../../reports/record/base-record.ts';
import type { DriverFindingDraft } from '../../../reports/record/draft.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import { CAUSES } from './causes/cause-rules.ts';
import type { DriverRule } from './driver-rules.ts';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

/** One breach of a rule. Its severity, advice and citations default to those of its rule. */
export interface Violation
  extends Partial<Pick<DriverFindingDraft, 'severity' | 'advice' | 'citations' | 'measured' | 'formerly'>> {
  readonly rule: string;
  readonly message: Message;
  /** Tells it from other violations of its rule, and goes into the signature. It must hold no time or value. */
  readonly cause?: string | undefined;
  /** Its `cause` in earlier releases, if that differs. */
  readonly formerCause?: string;
  /** Among a rule's violations of one severity, the heaviest gives the finding its message. By default the first does. */
  readonly weight?: number;
}

export interface ViolationGroup {
  violation: Violation;
  first: Place;
  stream: string | undefined;
  count: number;
  readonly causes: Set<string>;
}

/** Groups violations into one finding for each rule. Those that a signal fault explains are folded under it. */
export class FindingLog {
  /** The first signal fault. The chip's state is in doubt from then on. */
  private firstDamage: { readonly rule: string; readonly timeNs: number } | undefined;
  private readonly groups = new Map<string, ViolationGroup>();
  /** For each rule, the causes that earlier releases, which folded nothing, put in its signature. Waivers name them. */
  private readonly formerCauses = new Map<string, Set<string>>();
  /** Maps a rule to the signal fault that some of its violations are folded under. */
  private readonly folded = new Map<string, string>();

  /** Where each finding points, so far. */
  get places(): Place[] {
    return Array.from(this.groups.values(), ({ first }) => first);
  }

  has(rule: string): boolean {
    return this.groups.has(rule);
  }

  /** Counts one more violation of a rule that is already logged. Returns false, and does nothing, for any other rule. */
  repeat(rule: string, cause: string | undefined, formerCause = cause): boolean {
    const group = this.groups.get(rule);
    if (group === undefined) return false;
    group.count++;
    if (cause !== undefined) group.causes.add(cause);
    this.addFormerCause(rule, formerCause);
    return true;
  }

  /** Returns the rule's group if this violation is now the one that the finding points at. */
  add(violation: Violation, first: Place, stream?: string, count = 1): ViolationGroup | undefined {
    const { rule, cause, formerCause = cause } = violation;
    const isNew = !this.groups.has(rule);
    const group = this.groups.get(rule) ?? { violation, first, stream, count: 0, causes: new Set() };
    this.groups.set(rule, group);
    this.repeat(rule, cause, formerCause);
    if (isNew) return Object.assign(group, { count });
    const { severity, weight = Number.POSITIVE_INFINITY } = group.violation;
    const graver = severity && violation.severity ? rank(severity) - rank(violation.severity) : 0;
    if (graver > 0) return Object.assign(group, { violation, first, stream });
    if (graver === 0 && violation.weight !== undefined && violation.weight > weight) group.violation = violation;
    return undefined;
  }

  /** Adds a violation that depends on the chip's state, or folds it if a signal fault has put that state in doubt. */
  addUnlessDamaged(violation: Violation, place: Place, stream: string): void {
    const under = this.damageBefore(place);
    if (under) this.fold(under, violation.rule, violation.cause);
    else this.add(violation, place, stream);
  }

  damageBefore({ timeNs }: Place): string | undefined {
    return this.firstDamage && this.firstDamage.timeNs <= timeNs ? this.firstDamage.rule : undefined;
  }

  noteDamage(rule: string, timeNs: number): void {
    this.firstDamage ??= { rule, timeNs };
  }

  /** Logs a violation of `rule` as a mere consequence of the signal fault `under`. */
  fold(under: string, rule: string, cause: string | undefined): void {
    if (!this.folded.has(rule)) this.folded.set(rule, under);
    this.addFormerCause(rule, cause);
  }

  /** Replaces the advice of the rule's finding, if it has one that is more than a note. */
  advise(rule: string, advice: Message): void {
    const group = this.groups.get(rule);
    if (group && group.violation.severity !== 'note') group.violation = { ...group.violation, advice };
  }

  addFormerCause(rule: string, cause: string | undefined): void {
    if (cause !== undefined) this.formerCauses.set(rule, (this.formerCauses.get(rule) ?? new Set<string>()).add(cause));
  }

  copy(): FindingLog {
    const copy = new FindingLog();
    copy.firstDamage = this.firstDamage;
    for (const [rule, group] of this.groups) copy.groups.set(rule, { ...group, causes: new Set(group.causes) });
    for (const [rule, causes] of this.formerCauses) copy.formerCauses.set(rule, new Set(causes));
    for (const [rule, under] of this.folded) copy.folded.set(rule, under);
    return copy;
  }

  drafts(rules: readonly DriverRule[]): DriverFindingDraft[] {
    const ruleOf = (rule: string): DriverRule | undefined => rules.find(({ id }) => id === rule);
    const formerOf = (rule: string) => ({ rule, signature: signatureOf(rule, this.formerCauses.get(rule) ?? []) });
    const findings = [...this.groups].map(([id, { violation, first, stream, count, causes }]): DriverFindingDraft => {
      const [rule, former, signature] = [ruleOf(id), formerOf(id), signatureOf(id, causes)];
      const formerly = [...(violation.formerly ?? []), ...(former.signature === signature ? [] : [former])];
      const consequences = [...this.folded]
        .filter(([, under]) => under === id)
        .map(([each]) => ({ ...formerOf(each), severity: ruleOf(each)?.severity ?? 'error' }));
      return {
        rule: id,
        severity: violation.severity ?? rule?.severity ?? 'error',
        message: violation.message,
        signature,
        ...(formerly.length > 0 && { formerly }),
        ...(consequences.length > 0 && { consequences }),
        count,
        first,
        ...(stream === undefined ? {} : { stream }),
        ...(violation.measured && { measured: violation.measured }),
        citations: violation.citations ?? rule?.citations ?? [],
        advice: violation.advice ?? rule?.defaultAdvice ?? verbatim(''),
      };
    });
    return findings.sort(compareFindings);
  }
}

/** Signal faults come first, since they cause the rest. Then findings go by severity, and then by time. */
export function compareFindings(one: DriverFindingDraft, other: DriverFindingDraft): number {
  const lead = ({ rule }: DriverFindingDraft): number => (CAUSES.includes(rule) ? CAUSES.indexOf(rule) : CAUSES.length);
  return lead(one) - lead(other) || rank(one.severity) - rank(other.severity) || one.first.timeNs - other.first.timeNs;
}

function rank(severity: Severity): number {
  return SEVERITIES.indexOf(severity);
}

function signatureOf(rule: string, causes: Iterable<string>): string {
  return [...causes].sort().join('+') || rule;
}
