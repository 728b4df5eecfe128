import { chipIdOf } from '../../spec/base/chip-names.ts';
import type { BaseFinding, JudgedRecord, RuleResult, Waiver, WaiverUse } from '../record/base-record.ts';
import { coversConsequences, isConsequenceOf, isNamed } from '../record/fault-name.ts';
import { decideVerdict, isFailure } from '../record/verdict.ts';
import { hasExpired, today } from './expiry.ts';

/** Marks the findings that the waivers cover on this day, and decides each record's rules and verdict anew. */
export function applyWaivers<R extends JudgedRecord>(
  records: readonly R[],
  waivers: readonly Waiver[],
  day = today(),
): R[] {
  const isUsedIn = (record: R, waiver: Waiver): boolean =>
    isFor(record, waiver) &&
    record.findings.some((finding) => isNamed(finding, waiver) || isConsequenceOf(finding, waiver));
  const used = new Set(waivers.filter((waiver) => records.some((record) => isUsedIn(record, waiver))));

  return records.map((record) => {
    // A waiver that one sample or seed of a run needs is not stale on the others.
    const uses = waivers.flatMap((waiver): WaiverUse[] => {
      if (isUsedIn(record, waiver)) return [{ ...waiver, state: hasExpired(waiver, day) ? 'expired' : 'applied' }];
      if (used.has(waiver) || !isFor(record, waiver)) return [];
      return [{ ...waiver, state: couldHaveShown(record, waiver) ? 'stale' : 'unchecked' }];
    });
    // A saved record's state for one of these waivers was decided without the other records, so it is replaced.
    const earlier = record.waivers ?? [];
    const kept = earlier.filter((use) => !waivers.some((waiver) => isFor(record, waiver) && isNamed(use, waiver)));
    return uses.length > 0 || kept.length < earlier.length ? withWaivers(record, uses, kept) : record;
  });
}

function withWaivers<R extends JudgedRecord>(record: R, uses: readonly WaiverUse[], kept: readonly WaiverUse[]): R {
  const applied = [...uses, ...kept].filter(({ state }) => state === 'applied');
  const findings = record.findings.map((finding): BaseFinding => {
    const isCovered = coversConsequences(applied, finding, record.strict);
    const waiver = applied.find((use) => isNamed(finding, use) || (isCovered && isConsequenceOf(finding, use)));
    if (waiver) return { ...finding, waived: waiver.reason };
    const { waived: _lapsed, ...unwaived } = finding;
    return unwaived;
  });
  const hasLapsed = findings.some(
    ({ waived }, at) => waived === undefined && record.findings[at]?.waived !== undefined,
  );
  return {
    ...record,
    verdict: decideVerdict({ ...record, findings, observed: record.verdict !== 'error' }),
    rules: record.rules.map((rule) => withStatus(rule, findings, record.strict)),
    findings,
    waivers: [...kept, ...uses],
    // A saved comparison left the waived failure out, and would keep it from the exit code.
    ...(hasLapsed && { baseline: undefined }),
  };
}

function withStatus(rule: RuleResult, findings: readonly BaseFinding[], strict: boolean): RuleResult {
  const own = findings.filter((finding) => finding.rule === rule.id && finding.severity !== 'note');
  const failures = own.filter(({ severity }) => isFailure({ severity }, strict));
  const gravest = failures.length > 0 ? failures : own;
  if (gravest.length > 0 && gravest.every(({ waived }) => waived !== undefined)) return { ...rule, status: 'waived' };
  if (rule.status !== 'waived') return rule;
  return { ...rule, status: own.some(({ severity }) => severity === 'error') ? 'fail' : 'warn' };
}

export function isFor(record: Pick<JudgedRecord, 'chip'>, { chip }: Waiver): boolean {
  // A waiver may name a clone, whose records have the id of the chip that it copies, or of a user's spec of that name.
  return chip === undefined || [chip.toLowerCase(), chipIdOf(chip)].includes(record.chip.toLowerCase());
}

function couldHaveShown(record: JudgedRecord, waiver: Waiver): boolean {
  return !record.error && record.rules.find((rule) => rule.id === waiver.rule)?.status !== 'untested';
}
