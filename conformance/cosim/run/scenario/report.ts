import { type Message, say } from '../../../../reports/messages/message.ts';
import type { ScenarioCheck } from '../../../../reports/record/firmware-record.ts';
import { unknownPictureReason } from '../../../driver/display/expectation.ts';
import type { SimulationFindings } from '../../virtual/simulation-findings.ts';
import { SCENARIO } from '../rules.ts';

/** Adds the findings. If a line could not be decided, it gives the reason why the run has no verdict. */
export function reportScenario(
  name: string,
  checks: readonly ScenarioCheck[],
  findings: SimulationFindings,
): Message | undefined {
  for (const [subject, rule] of Object.entries(SCENARIO)) {
    const own = checks.filter((check) => check.subject === subject);
    const decided = own.filter(({ observed, undecided }) => observed !== null && !undecided);
    const reason = say(
      `simulation.scenario.${own.some(({ observed }) => observed === null) ? 'not-reached' : 'unknown-picture'}`,
    );
    if (own.length > 0) findings.checked(rule, decided.length, decided.length < own.length ? reason : undefined);
    // Waivers from earlier releases name a wrong display only by the texts that were expected.
    const missed = own.filter(({ observed, passed }) => observed !== null && !passed).map(({ expected }) => expected);
    const formerly = [{ rule: rule.id, signature: [...new Set(missed)].sort().join('+') || rule.id }];
    for (const { line, timeNs, expected, observed, passed, signature } of decided) {
      if (passed) continue;
      const values = { file: name, line, expected: JSON.stringify(expected), observed: JSON.stringify(observed) };
      const fault = subject === 'display' ? 'wrong-display' : observed ? 'wrong-serial' : 'no-serial';
      const names = signature === undefined ? { cause: expected } : { cause: signature, formerly };
      findings.add(rule, { message: say(`simulation.scenario.${fault}`, values), ...names }, { timeNs });
    }
  }
  const check = checks.find(({ undecided }) => undecided);
  if (check === undefined) return undefined;
  const reason = unknownPictureReason(check.expected, { on: true, text: check.observed ?? '' });
  return say('simulation.scenario.undecided', { file: name, line: check.line, reason });
}
