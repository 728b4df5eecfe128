import type { RuleResult, RuleStatus } from '../../../reports/record/base-record.ts';
import type { ChipFinding } from '../../../reports/record/chip-record.ts';
import { listSites } from '../../../reports/text/divergence.ts';
import { type ChipSpec, citationsOf, type Rule } from '../../../spec/chip-spec.ts';
import { timingRulesOf } from '../../../spec/timing-rules.ts';
import type { ChipRun } from '../chip-run.ts';
import type { Gap } from '../coverage/coverage.ts';

type Standing = Pick<RuleResult, 'status' | 'exercised' | 'observed' | 'reason' | 'hiddenBy'>;

const NOT_REACHED: Standing = { status: 'untested', exercised: 0, observed: 0, reason: 'the device never answered' };

/** The required rules, the expected points and the timing limits, each with what the run showed of it. */
export function ruleResults(
  spec: ChipSpec,
  inquiry: ChipRun | undefined,
  findings: readonly ChipFinding[],
): RuleResult[] {
  const judged = (id: string, standing: Standing): Standing => {
    const severity = findings.find(({ rule }) => rule === id)?.severity;
    if (severity === 'note')
      return { ...standing, status: 'untested', reason: 'a failure was seen once, and not confirmed' };
    const status: RuleStatus | undefined = severity && (severity === 'error' ? 'fail' : 'warn');
    return status
      ? { status, exercised: Math.max(1, standing.exercised), observed: Math.max(1, standing.observed) }
      : standing;
  };
  const required = Object.entries(spec['x-rules']).map(([id, rule]): RuleResult => {
    const { statement, zh, inferred, cites } = rule;
    const standing = judged(id, inquiry ? requiredStanding(inquiry, id, rule) : NOT_REACHED);
    const said = { statement, ...(zh && { zh }), citations: citationsOf(spec, cites), ...(inferred && { inferred }) };
    return { id, ...standing, grade: 'required', kind: 'functional', ...said };
  });
  const entries = inquiry?.fingerprint.entries() ?? [];
  const expected = Object.entries(spec['x-points']).flatMap(([id, { grade, statement, zh, cites }]): RuleResult[] => {
    if (grade === 'open') return [];
    const entry = entries.find(({ point }) => point === id);
    const probes = inquiry?.fingerprint.runs.get(id)?.length ?? 0;
    const standing: Standing =
      entry?.reading === entry?.defaultReading
        ? { status: 'pass', exercised: probes, observed: probes }
        : { status: 'untested', exercised: probes, observed: 0, reason: entry?.detail };
    const said = { statement, ...(zh && { zh }), citations: citationsOf(spec, cites) };
    return [{ id, ...judged(id, entry ? standing : NOT_REACHED), grade, kind: 'functional', ...said }];
  });
  const timing = timingRulesOf(spec).map(({ id, borrowed, statement, zh, citations }): RuleResult => {
    const standing = judged(id, inquiry ? timingStanding(inquiry, id) : NOT_REACHED);
    return { id, ...standing, grade: borrowed ? 'expected' : 'required', kind: 'timing', statement, zh, citations };
  });
  return [...required, ...expected, ...timing];
}

/** A rule passes only when all that was planned for it was sent and judged. */
function requiredStanding(inquiry: ChipRun, id: string, { needs }: Rule): Standing {
  const { examiner, tally, hasRunPlan } = inquiry;
  const [observed, blocked] = [tally.count('observed', id), tally.count('blocked', id)];
  // A rule about what stays as it is has no stimulus of its own: each look exercises it.
  const counts = { exercised: tally.count('exercised', id) || observed + blocked, observed };
  const untested = (reason: string): Standing => ({ status: 'untested', ...counts, reason });
  const lacking = needs.filter((capability) => !examiner.target.can(capability));
  if (lacking.length > 0)
    return untested(`the device lacks the capability ${lacking.map((each) => `"${each}"`).join(' and ')}`);
  const isOfLevel = !!(examiner.stakes.level & examiner.chip.rules.bit(id));
  // Dead LEDs can leave nothing lit to measure a code by.
  const lacksCode =
    isOfLevel &&
    examiner.excuses.leds.some(Boolean) &&
    examiner.chip.spec['x-brightness'].order.some((code) => tally.meanLevel(code) === null);
  const gap = tally.gapOf(id) ?? (lacksCode ? { kind: 'excused', by: 'lit' } : undefined);
  if (gap) return { status: 'untested', ...counts, ...explainGap(inquiry, gap) };
  if (!hasRunPlan) return untested('the run ended first');
  if (blocked > 0) return untested('an observation that was to show it went wrong');
  return observed > 0 ? { status: 'pass', ...counts } : untested('no stream of this run could show it on this device');
}

function explainGap({ triage }: ChipRun, gap: Gap): Pick<Standing, 'reason' | 'hiddenBy'> {
  if (gap.kind === 'skipped') return { reason: `there was no time for "${gap.group}"` };
  if (gap.kind === 'too-close') return { reason: `too close to its limit to tell, at ${listSites(gap.sites)}` };
  const excusing = triage.causes.find(({ counterexample }) => counterexample.sighting.divergence.kind === gap.by);
  const hiddenBy = gap.kind === 'hidden' ? gap.by : (excusing ?? triage.causes[0])?.rule;
  return { reason: `the failure of ${hiddenBy} hides it`, hiddenBy };
}

function timingStanding({ margins, examiner }: ChipRun, id: string): Standing {
  const outcome = margins.find(({ rule }) => rule === id)?.outcome;
  if (outcome === 'met') return { status: 'pass', exercised: 1, observed: 1 };
  const unmeasured = examiner.bench.device.can.includes('wave')
    ? 'this run did not measure timing'
    : 'the device cannot run the bus at a given speed';
  return {
    status: 'untested',
    exercised: 0,
    observed: 0,
    reason: outcome ? 'the fixture cannot reach this limit' : unmeasured,
  };
}
