import { sha256 } from '../../spec/base/sha256.ts';
import { findBuiltin } from '../../spec/builtin.ts';
import type { BaseFinding, RuleResult, Severity } from './base-record.ts';
import type { ChipRecord } from './chip-record.ts';
import { isConsequenceOf, isNamed } from './fault-name.ts';
import { isDriverRecord, type RunRecord } from './run-record.ts';
import { isFailure, isRequiredFunction } from './verdict.ts';

/** By chip id. Hashing a spec anew for each record would slow the reading of a large lot. */
const builtinHashes = new Map<string, string>();

/**
 * The first thing in which a record contradicts itself. Stored records must stay readable, so each check asks only for
 * what every release has written. It finds damage and careless edits; only a signature finds a careful one.
 */
export function contradictionIn(record: RunRecord): string | undefined {
  const checks = [ofVerdict, ofRules, ofCompleteness, ofWaivers, ofBaseline];
  for (const check of checks) for (const contradiction of check(record)) return contradiction;
  return isDriverRecord(record) ? undefined : ofDeviceRun(record).next().value;
}

type Contradictions = Generator<string, undefined>;

function* ofVerdict(record: RunRecord): Contradictions {
  const { verdict, error, strict } = record;
  const failure = record.findings.find((finding) => isFailure(finding, strict));
  const failed = failure?.rule ?? record.rules.find(({ status }) => status === 'fail')?.id;
  if (verdict === 'pass' && failed !== undefined) yield `its verdict is pass, but ${failed} failed`;
  if (verdict === 'pass' && error) yield 'its verdict is pass, but the run ended in an error';
  if (verdict === 'fail' && !failure) yield 'its verdict is fail, but no finding fails it';
  // A driver's findings give no verdict when none of its traffic was understood.
  const mayWithhold = error && (error.interrupted || isDriverRecord(record));
  if (verdict === 'error' && failure && !mayWithhold) yield `its verdict is error, but ${failure.rule} failed`;
}

function* ofRules({ rules, findings, strict }: RunRecord): Contradictions {
  const byRule = new Map<string, BaseFinding[]>();
  for (const finding of findings) byRule.set(finding.rule, [...(byRule.get(finding.rule) ?? []), finding]);
  for (const { id, status } of rules) {
    const own = byRule.get(id) ?? [];
    const fails = own.some((finding) => isFailure(finding, strict));
    const has = (wanted: Severity): boolean => own.some(({ severity }) => severity === wanted);
    // The first release took a rule's status from its first finding alone, so a graver one may follow.
    const fits: Record<RuleResult['status'], boolean> = {
      pass: own.every(({ severity }) => severity === 'note'),
      warn: has('warning'),
      fail: fails,
      waived: !fails && own.some(({ waived }) => waived !== undefined),
      untested: own.length === 0 || has('note'),
    };
    const evidence = own.length === 0 ? 'it has no finding' : 'its findings say otherwise';
    if (!fits[status]) yield `the status of ${id} is ${status}, but ${evidence}`;
  }
}

function* ofCompleteness(record: RunRecord): Contradictions {
  const { complete, verdict, error, rules } = record;
  const missed = rules.find((rule) => isRequiredFunction(rule) && rule.status === 'untested');
  if (complete && (error || verdict === 'error')) yield 'it is marked complete, but the run did not finish';
  if (complete && missed) yield `it is marked complete, but ${missed.id} is untested`;
  if (!complete && !error && verdict !== 'error' && !missed && !mayEndEarly(record)) {
    yield `it is marked incomplete, but every required rule ${verdict === 'pass' ? 'passed' : 'was tested'}`;
  }
  if (verdict === 'pass' && rules.length === 0) yield 'its verdict is pass, but it lists no rule';
}

/** Whether the run could have stopped with no error, as after --bail or on a capture that is cut short. */
function mayEndEarly(record: RunRecord): boolean {
  const { command, findings, strict } = record;
  if ('byEye' in record) return true;
  if (command === 'check') return findings.some(({ severity }) => isFailure({ severity }, strict));
  return command !== 'certify';
}

function* ofWaivers({ findings, waivers = [] }: RunRecord): Contradictions {
  const applied = waivers.filter(({ state }) => state === 'applied');
  const used = new Set<unknown>();
  for (const finding of findings) {
    const own = applied.filter((waiver) => isNamed(finding, waiver) || isConsequenceOf(finding, waiver));
    if (finding.waived !== undefined && own.length === 0) yield `${finding.rule} is waived, but no waiver names it`;
    for (const waiver of own) used.add(waiver);
  }
  const idle = applied.find((waiver) => !used.has(waiver));
  if (idle) yield `a waiver of ${idle.rule} is applied, but there is no such finding`;
}

/** Under a baseline the exit code follows these changes, and not the verdict. */
function* ofBaseline({ baseline, findings, strict }: RunRecord): Contradictions {
  if (!baseline) return;
  const listed = baseline.changes.filter(
    ({ kind, regression }) => kind === 'known-failure' || (kind === 'new-failure' && regression),
  );
  const subjects = new Set(listed.map(({ subject }) => subject));
  const missing = findings.find((finding) => isFailure(finding, strict) && !subjects.has(finding.rule));
  if (missing) yield `${missing.rule} failed, but is neither a regression nor known from the baseline`;
}

function* ofDeviceRun(record: ChipRecord): Contradictions {
  const { verdict, device, rules, timing = [] } = record;
  if (verdict === 'pass' && device === null) yield 'its verdict is pass, but the device never answered';
  const passed = new Set(rules.filter(({ status }) => status === 'pass').map(({ id }) => id));
  const unseen = rules.find((rule) => passed.has(rule.id) && !rule.proved && (rule.observed <= 0 || rule.hiddenBy));
  if (unseen) yield `the status of ${unseen.id} is pass, but it was not observed`;
  const broken = timing.find(({ rule, outcome }) => outcome === 'broken' && passed.has(rule));
  if (broken) yield `the status of ${broken.rule} is pass, but its limit is broken`;
  const required = new Set(rules.filter(isRequiredFunction).map(({ id }) => id));
  const dropped = builtinRuleIds(record).find((id) => !required.has(id));
  if (dropped) yield `its spec requires ${dropped}, but its rules leave that out`;
}

/** The required rules of the record's spec, when that is exactly one of this release's. */
function builtinRuleIds({ chip, spec: { hash } }: RunRecord): string[] {
  const spec = findBuiltin(chip);
  if (!spec) return [];
  if (!builtinHashes.has(chip)) builtinHashes.set(chip, sha256(JSON.stringify(spec)));
  return builtinHashes.get(chip) === hash ? Object.keys(spec['x-rules']) : [];
}
