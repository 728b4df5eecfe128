import { type Message, say } from '../../../reports/messages/message.ts';
import type { ChipFindingDraft, RuleResultDraft } from '../../../reports/record/draft.ts';
import { type ChipSpec, citationsOf, type Rule } from '../../../spec/chip-spec.ts';
import { timingRulesOf } from '../../../spec/timing-rules.ts';
import type { ChipRun } from '../chip-run.ts';
import type { Gap } from '../coverage/coverage.ts';
import { pinRuleResults } from '../pins/pin-results.ts';
import { describeSites } from '../scoreboard/mismatch.ts';
import type { Cause } from '../triage/cause.ts';

type RuleOutcome = Pick<RuleResultDraft, 'status' | 'exercised' | 'observed' | 'reason' | 'hiddenBy'>;

const NOT_REACHED: RuleOutcome = {
  status: 'untested',
  exercised: 0,
  observed: 0,
  reason: say('device.never-answered'),
};

/** The required rules, the expected points and the timing limits, each with what the run showed of it. */
export function ruleResults(
  spec: ChipSpec,
  run: ChipRun | undefined,
  findings: readonly ChipFindingDraft[],
): RuleResultDraft[] {
  const withFindings = (id: string, outcome: RuleOutcome): RuleOutcome => {
    const severities = findings.filter(({ rule }) => rule === id).map(({ severity }) => severity);
    // A comparison can warn of a rule first, and find it broken later.
    const severity = severities.includes('error') ? 'error' : severities[0];
    if (severity === 'note') return { ...outcome, status: 'untested', reason: say('device.failure-unconfirmed') };
    if (!severity) return outcome;
    const status = severity === 'error' ? 'fail' : 'warn';
    return { status, exercised: Math.max(1, outcome.exercised), observed: Math.max(1, outcome.observed) };
  };
  const required = Object.entries(spec['x-rules']).map(([id, rule]): RuleResultDraft => {
    const { statement, zh, inferred, cites } = rule;
    const outcome = withFindings(id, run ? requiredResult(run, id, rule) : NOT_REACHED);
    const said = { statement, ...(zh && { zh }), citations: citationsOf(spec, cites), ...(inferred && { inferred }) };
    return { id, ...outcome, grade: 'required', kind: 'functional', ...said };
  });
  const expected = Object.entries(spec['x-points']).flatMap(([id, point]): RuleResultDraft[] => {
    const { grade, statement, zh, cites } = point;
    if (grade === 'open') return [];
    const outcome = withFindings(id, run ? expectedResult(run, id) : NOT_REACHED);
    const said = { statement, ...(zh && { zh }), citations: citationsOf(spec, cites) };
    return [{ id, ...outcome, grade, kind: 'functional', ...said }];
  });
  const timing = timingRulesOf(spec).map(({ id, borrowed, statement, zh, citations }): RuleResultDraft => {
    const outcome = withFindings(id, run ? timingResult(run, id) : NOT_REACHED);
    return { id, ...outcome, grade: borrowed ? 'expected' : 'required', kind: 'timing', statement, zh, citations };
  });
  return [...required, ...(run ? pinRuleResults(run.pins, run.results.sentPlan) : []), ...expected, ...timing];
}

/** A rule passes only when all that was planned for it was sent and judged. */
function requiredResult(run: ChipRun, id: string, { needs }: Rule): RuleOutcome {
  const { runner, coverage } = run;
  const [observed, blocked] = [coverage.count('observed', id), coverage.count('blocked', id)];
  // A rule which says that something does not change has no stimulus of its own, so each look exercises it.
  const counts = { exercised: coverage.count('exercised', id) || observed + blocked, observed };
  const untested = (reason: Message): RuleOutcome => ({ status: 'untested', ...counts, reason });
  const lacking = needs.filter((capability) => !runner.target.can(capability)).map((capability) => `"${capability}"`);
  if (lacking.length > 0) return untested(say('device.lacks-capability', { lacking }));
  // Dead LEDs can leave nothing lit to measure a brightness code by.
  const lacksCode =
    runner.ruleGroups.level & runner.chip.rules.bit(id) &&
    runner.knownFaults.hasLeds &&
    runner.chip.spec['x-brightness'].order.some((code) => coverage.meanLevel(code) === null);
  const gap = coverage.gapOf(id) ?? (lacksCode ? { kind: 'masked', by: 'lit' } : undefined);
  if (gap) return { status: 'untested', ...counts, ...explainGap(run, gap) };
  if (!run.results.sentPlan) return untested(say('device.run-ended-first'));
  if (blocked > 0) return untested(say('device.observation-went-wrong'));
  return observed > 0 ? { status: 'pass', ...counts } : untested(say('device.no-stream-shows-it'));
}

function explainGap({ triage }: ChipRun, gap: Gap): Pick<RuleOutcome, 'reason' | 'hiddenBy'> {
  if (gap.kind === 'skipped') return { reason: say('device.no-time-for-group', { group: gap.group }) };
  if (gap.kind === 'too-close') return { reason: say('device.too-close', { sites: describeSites(gap.sites) }) };
  const hiddenBy = gap.kind === 'hidden' ? gap.by : ((triage.causeOfKind(gap.by) ?? triage.causes[0]) as Cause).rule;
  return { reason: say('device.hidden-by', { rule: hiddenBy }), hiddenBy };
}

function expectedResult({ fingerprint }: ChipRun, id: string): RuleOutcome {
  const entry = fingerprint.entries().find(({ point }) => point === id);
  const probes = fingerprint.playedFor(id).length;
  if (entry?.reading === entry?.defaultReading) return { status: 'pass', exercised: probes, observed: probes };
  return { status: 'untested', exercised: probes, observed: 0, reason: entry?.detail };
}

function timingResult({ results, session }: ChipRun, id: string): RuleOutcome {
  const outcome = results.margins.find(({ rule }) => rule === id)?.outcome;
  if (outcome === 'met') return { status: 'pass', exercised: 1, observed: 1 };
  const unmeasured = session.can('wave') || session.can('edges') ? 'device.timing-unmeasured' : 'device.speed-is-fixed';
  return { ...NOT_REACHED, reason: say(outcome && !session.can('edges') ? 'device.limit-unreachable' : unmeasured) };
}
