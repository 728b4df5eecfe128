import type { RuleResult, RuleStatus } from '../../../reports/record/base-record.ts';
import type { ChipFinding } from '../../../reports/record/chip-record.ts';
import { type ChipSpec, citationsOf, type Rule } from '../../../spec/chip-spec.ts';
import { timingRulesOf } from '../../../spec/timing-rules.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Cause } from '../triage/cause.ts';

type Standing = Pick<RuleResult, 'status' | 'exercised' | 'observed' | 'reason'>;

const NOT_REACHED: Standing = { status: 'untested', exercised: 0, observed: 0, reason: 'the device never answered' };

/** The required rules, the expected points and the timing limits, each with what the run showed of it. */
export function ruleResults(
  spec: ChipSpec,
  inquiry: Inquiry | undefined,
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

function requiredStanding({ examiner, tally, triage, finished }: Inquiry, id: string, { needs }: Rule): Standing {
  const [observed, blocked] = [tally.count('observed', id), tally.count('blocked', id)];
  // A rule about what stays as it is has no stimulus of its own: each look exercises it.
  const counts = { exercised: tally.count('exercised', id) || observed + blocked, observed };
  const lacking = needs.filter((capability) => !examiner.target.can(capability));
  // A wrong key byte hides the rules about keys, whatever failed before it.
  const sharedNeeds = ({ rule }: Cause): number =>
    needs.filter((need) => examiner.chip.spec['x-rules'][rule]?.needs.includes(need)).length;
  const [cause] = triage.causes.toSorted((one, other) => sharedNeeds(other) - sharedNeeds(one));
  let reason: string | undefined;
  if (lacking.length > 0)
    reason = `the device lacks the capability ${lacking.map((each) => `"${each}"`).join(' and ')}`;
  else if (observed > blocked) return { status: 'pass', ...counts };
  else if (cause) reason = `the failure of ${cause.rule} hides it`;
  else reason = finished ? 'no stream of this run could show it on this device' : 'the run ended first';
  return { status: 'untested', ...counts, reason };
}

function timingStanding({ margins, examiner }: Inquiry, id: string): Standing {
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
