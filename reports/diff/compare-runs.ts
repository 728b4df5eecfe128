import { type Message, messageOf, say } from '../messages/message.ts';
import type { BaseFinding, BaselineComparison, RuleResult } from '../record/base-record.ts';
import { coversConsequences, isNamed } from '../record/fault-name.ts';
import { isDriverRecord, type RunRecord } from '../record/run-record.ts';
import { isFailure } from '../record/verdict.ts';
import { specificSignature } from '../record/wrong-picture.ts';
import { expiredWaiverOf } from '../waivers/expiry.ts';
import { counterparts } from './counterparts.ts';
import { type ChangeDraft, drift } from './drift.ts';

/** A failure or a warning, with its message as the record that has it stored it. */
type RecordedFault = BaseFinding & { readonly detail: Message };

/** What changed between the baseline and `now`, which is one of `runs`. */
export function compareRuns(
  baseline: readonly RunRecord[],
  now: RunRecord,
  runs: readonly RunRecord[],
): Omit<BaselineComparison, 'changes'> & { readonly changes: readonly ChangeDraft[] } {
  const everySeed = counterparts(now, baseline);
  const sameSeed = everySeed.filter((other) => 'seed' in other && 'seed' in now && other.seed === now.seed);
  const olds = sameSeed.length > 0 ? sameSeed : everySeed;
  const [old] = olds;
  // Seeds find different faults. So a fault is new only if no old seed found it, and fixed only if no new seed does.
  const remaining = counterparts(now, runs).flatMap(faults);
  const gone = olds.flatMap(faults).filter((fault) => !remaining.some((other) => isSameFault(fault, other)));
  const found = present(everySeed.flatMap(faults), now);
  // A rule that now fails in another way, perhaps only in more places, has not been fixed.
  const failsAnew = found.filter(({ kind }) => kind.startsWith('new-')).map(({ subject }) => subject);
  const mended = gone.filter(({ rule }) => !failsAnew.includes(rule));
  return {
    startedAt: old?.startedAt ?? null,
    specChanged: old !== undefined && old.spec.hash !== now.spec.hash,
    changes: [
      ...found,
      // A run that broke off shows neither a fix nor a loss of coverage; it has no verdict.
      ...(now.error ? [] : [...untested(olds, now), ...fixed(mended, now)]),
      ...(old ? drift(old, now) : []),
    ],
  };
}

function faults(record: RunRecord): RecordedFault[] {
  return record.findings
    .filter((finding) => finding.severity !== 'note')
    .map((finding) => ({
      ...finding,
      signature: specificSignature(finding, record),
      detail: messageOf(finding.message, record),
    }));
}

function isSameFault(one: BaseFinding, other: BaseFinding): boolean {
  return isNamed(one, other) || isNamed(other, one);
}

function present(all: readonly BaseFinding[], now: RunRecord): ChangeDraft[] {
  return faults(now).flatMap((finding): ChangeDraft[] => {
    const fails = isFailure(finding, now.strict);
    const change = { subject: finding.rule, detail: finding.detail };
    // A baseline that accepted a failure only by its waiver must not go on accepting it once the waiver has expired.
    const expiry = fails ? expiredWaiverOf(finding, now)?.expires : undefined;
    const known = expiry === undefined ? all : all.filter(({ waived }) => waived === undefined);
    const isKnown = known.some(
      (old) => isSameFault(old, finding) && (old.severity === 'error' || finding.severity === 'warning'),
    );
    if (isKnown || coversConsequences(known, finding, now.strict))
      return fails ? [{ kind: 'known-failure', ...change, regression: false }] : [];
    if (finding.waived !== undefined) return [];
    if (expiry !== undefined) {
      const detail = say('record.waiver-expired', { message: finding.detail, day: expiry });
      return [{ kind: 'new-failure', ...change, detail, regression: true }];
    }
    const readsTheSame = known.some(({ rule, message }) => rule === finding.rule && message === finding.message);
    const detail = readsTheSame ? say('record.fails-otherwise', { message: finding.detail }) : finding.detail;
    return [{ kind: fails ? 'new-failure' : 'new-warning', ...change, detail, regression: fails }];
  });
}

function isTested(record: RunRecord, id: string): boolean {
  return record.rules.some((rule) => rule.id === id && rule.status !== 'untested');
}

function untested(olds: readonly RunRecord[], now: RunRecord): ChangeDraft[] {
  // A rule whose fault is reported as the consequence of another finding was still checked.
  const folded = now.findings.flatMap(({ consequences = [] }) => consequences.map(({ rule }) => rule));
  return (olds[0]?.rules ?? [])
    .filter(({ id }) => olds.every((old) => isTested(old, id)) && !isTested(now, id) && !folded.includes(id))
    .map((old) => {
      const rule = now.rules.find(({ id }) => id === old.id);
      const fallback = say(rule ? 'record.not-observed' : 'record.rule-gone');
      const detail = rule?.reason === undefined ? fallback : messageOf(rule.reason, now);
      return { kind: 'untested', subject: old.id, detail, regression: isLoss(old, rule, olds, now) };
    });
}

/** Whether it is a regression that a rule is now untested. It is not when only the suite or the seed has changed. */
function isLoss(old: RuleResult, rule: RuleResult | undefined, olds: readonly RunRecord[], now: RunRecord): boolean {
  const isWeighty = old.grade === 'required' || now.strict;
  if (isDriverRecord(now)) return isWeighty;
  const sameSuite = olds.filter((run) => !isDriverRecord(run) && run.suite === now.suite);
  if (rule?.hiddenBy !== undefined) {
    // The rules that a failure hides differ from seed to seed, so only a run with the same seed can be compared.
    return isWeighty && sameSuite.some((run) => 'seed' in run && run.seed === now.seed && run.level === now.level);
  }
  return sameSuite.length > 0 ? isWeighty : old.grade === 'required' && old.status === 'pass';
}

function fixed(gone: readonly RecordedFault[], now: RunRecord): ChangeDraft[] {
  const wasLookedFor = (id: string): boolean => now.rules.find((rule) => rule.id === id)?.status !== 'untested';
  return gone
    .filter((old, at) => gone.findIndex((other) => isSameFault(old, other)) === at)
    .filter((old) => wasLookedFor(old.rule))
    .map((old) => ({ kind: 'fixed', subject: old.rule, detail: old.detail, regression: false }));
}
