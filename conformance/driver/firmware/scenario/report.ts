import type { ScenarioCheck } from '../../../../reports/record/firmware-record.ts';
import type { Addendum } from '../../virtual/addendum.ts';
import { SCENARIO } from '../rules.ts';

export function reportScenario(name: string, checks: readonly ScenarioCheck[], addendum: Addendum): void {
  for (const [subject, rule] of Object.entries(SCENARIO)) {
    const own = checks.filter((check) => check.subject === subject);
    const seen = own.filter(({ observed }) => observed !== null);
    if (own.length > 0)
      addendum.checked(rule, seen.length, seen.length < own.length ? 'the run ended first' : undefined);
    for (const { line, timeNs, expected, observed, passed } of seen) {
      if (passed) continue;
      const [wanted, got] = [JSON.stringify(expected), JSON.stringify(observed)];
      const fault =
        subject === 'display'
          ? `the display should show ${wanted}, but shows ${got}`
          : `the firmware should have printed ${wanted}, but printed ${observed ? got : 'nothing'}`;
      addendum.add(rule, { message: `${name}, line ${line}: ${fault}`, cause: expected }, { timeNs });
    }
  }
}
