import type { Change } from '../record/base-record.ts';
import type { RunRecord } from '../record/run-record.ts';
import { isFailure } from '../record/verdict.ts';
import { concludeRun } from '../summary/conclusion.ts';
import { factLines } from '../summary/facts.ts';
import { describeFinding, type Finding } from '../summary/finding-facts.ts';
import { errorFacts } from '../summary/run-facts.ts';
import { ENGLISH } from '../wording/wording.ts';

export interface TestCase {
  readonly name: string;
  readonly result?: 'failure' | 'error' | 'skipped';
  readonly message?: string;
  /** GitLab shows only the body, so it repeats the rule and the message. */
  readonly body: string;
}

/** One case for each rule, over runs that differ only in their seed. A run with no verdict adds the case `run`. */
export function testCases(runs: readonly RunRecord[]): TestCase[] {
  const ids = runs.flatMap(({ rules, findings }) => [
    ...rules.map(({ id }) => id),
    ...findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule),
  ]);
  return [...[...new Set(ids)].map((id) => ruleCase(id, runs)), ...runCase(runs)];
}

function ruleCase(name: string, runs: readonly RunRecord[]): TestCase {
  const rules = runs.flatMap((run) => run.rules.filter(({ id }) => id === name));
  const found = runs.flatMap((run) =>
    run.findings.filter(({ rule }) => rule === name).map((finding) => ({ finding, run })),
  );
  const details = found
    .filter(({ finding }, at) => found.findIndex((first) => first.finding.signature === finding.signature) === at)
    .map(({ finding, run }) => describe(finding, run));
  const [rule] = rules;
  const heading = rule ? `${name}: ${rule.statement}` : name;
  const body = [heading, ...details].join('\n\n');

  const failures = found.filter(({ finding, run }) => isFailure(finding, run.strict));
  // JUnit must agree with the exit code, which under a baseline counts regressions alone.
  const failure = failures.find(({ run }) => !run.baseline || regressionsOf(name, run).length > 0);
  if (failure) return { name, result: 'failure', message: failure.finding.message, body };
  const known = failures[0]?.finding;
  if (known) return { name, result: 'skipped', message: `known from the baseline: ${known.message}`, body };
  if (rules.some(({ status }) => status === 'fail')) return { name, result: 'failure', message: heading, body };
  const [lost] = runs.flatMap((run) => regressionsOf(name, run));
  if (lost) return withReason({ name, result: 'failure', message: `now untested: ${lost.detail}`, body });
  const waived = found.find(({ finding }) => finding.waived !== undefined);
  if (waived) return { name, result: 'skipped', message: `waived: ${waived.finding.waived}`, body };
  if (rule && rules.every(({ status }) => status === 'untested')) {
    return withReason({ name, result: 'skipped', message: `untested: ${rule.reason ?? 'not observed'}`, body });
  }
  return { name, body: details.length > 0 ? body : '' };
}

function withReason(testCase: TestCase): TestCase {
  return { ...testCase, body: `${testCase.body}\n\n${testCase.message}` };
}

function regressionsOf(rule: string, { baseline }: RunRecord): Change[] {
  return (baseline?.changes ?? []).filter(({ subject, regression }) => subject === rule && regression);
}

function describe(finding: Finding, run: RunRecord): string {
  const { label, facts } = describeFinding(finding, run, ENGLISH);
  const lines = factLines({ ...facts, seed: 'seed' in run && run.seed }, ENGLISH);
  return [`${label}: ${finding.message}`, ...lines].join('\n');
}

function runCase(runs: readonly RunRecord[]): TestCase[] {
  const problems = runs.flatMap((run) => {
    const { outcome, because } = concludeRun(run, ENGLISH);
    if (!run.error && outcome !== 'error' && outcome !== 'uncertified') return [];
    const message = run.error?.message ?? because;
    return [{ message, body: [message, ...factLines(errorFacts(run.error), ENGLISH)].join('\n') }];
  });
  const body = problems.map((problem) => problem.body).join('\n\n');
  return problems[0] ? [{ name: 'run', result: 'error', message: problems[0].message, body }] : [];
}
