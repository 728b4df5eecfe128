import pc from 'picocolors';
import { afterAll, beforeAll, describe, it } from 'vitest';
import type { ChipRecord } from '../reports/record/chip-record.ts';
import { isFailure } from '../reports/record/verdict.ts';
import { chipFindingLines } from '../reports/text/chip-finding.ts';
import type { ChipSpec } from '../spec/chip-spec.ts';
import { timingRulesOf } from '../spec/timing-rules.ts';
import { assertPassed, type CheckOptions, check } from './library.ts';
import { loadSpec } from './node/load-spec.ts';

/** Real hardware can take half an hour. The link has its own deadline for a device that stops answering. */
const NO_TIMEOUT = 0;

/** Runs `check` once, and reports each rule as a test. A rule that the run could not test is skipped with the reason. */
export function describeConformance(chip: string, options: CheckOptions = {}): void {
  const spec = loadSpec(chip);
  describe(`${spec.title} conformance`, () => {
    let record: ChipRecord | undefined;
    beforeAll(async () => {
      record = await check(chip, options);
    }, NO_TIMEOUT);

    for (const { id, statement } of rulesOf(spec)) {
      it(`${id}: ${statement}`, async ({ skip, annotate }) => {
        const run = record as ChipRecord;
        const findings = run.findings.filter(({ rule }) => rule === id);
        const text = findings.flatMap((finding) => chipFindingLines(finding, run, pc.createColors(false))).join('\n');
        if (findings.some((finding) => isFailure(finding, run.strict)))
          throw new Error(`${text}\n    seed ${run.seed}`);
        const { status, reason } = run.rules.find((rule) => rule.id === id) ?? {};
        if (status !== 'pass' && status !== 'warn') skip(reason);
        // Before version 3.2, vitest has no annotations.
        if (status === 'warn') await (annotate ? annotate(text, 'warning') : console.warn(text));
      });
    }

    // A lost link fails no rule. Without this, its skipped tests would look like a pass.
    afterAll(() => {
      if (record?.verdict === 'error') assertPassed(record);
    });
  });
}

/** The required rules, the expected points and the timing limits. Vitest needs their names before the run starts. */
function rulesOf(spec: ChipSpec): { id: string; statement: string }[] {
  const expected = Object.entries(spec['x-points']).filter(([, { grade }]) => grade !== 'open');
  const functional = [...Object.entries(spec['x-rules']), ...expected].map(([id, { statement }]) => ({
    id,
    statement,
  }));
  return [...functional, ...timingRulesOf(spec)];
}
