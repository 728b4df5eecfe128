import type { Chip } from '../../../model/chip.ts';
import { quote, say } from '../../../reports/messages/message.ts';
import type { Severity } from '../../../reports/record/base-record.ts';
import type { ChipFindingDraft } from '../../../reports/record/draft.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { findingOf } from '../record/findings.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Counterexample, isRepeatable } from '../triage/shrink.ts';
import type { Difference } from './differences.ts';

/** The rule id of a difference that no rule or point of the spec covers. */
export const UNDESCRIBED = 'compare.undescribed';
/** A difference that comes back fewer times than this in its reruns may be noise. */
export const LEAST_FAILURES = 3;

export function isReal(found: Counterexample<Difference>): boolean {
  return isRepeatable(found) || (found.failures >= LEAST_FAILURES && !found.mismatch.isMarginal);
}

/** A rule gets one finding, or a second when a failure follows its warning. */
export function isNews(findings: readonly ChipFindingDraft[], rule: string, severity: Severity): boolean {
  return !findings.some((known) => known.rule === rule && (known.severity === 'error' || severity === 'warning'));
}

/** What to call a difference in which neither sample breaks a rule. `choose` picks among the stream's points. */
export function openRuleOf(
  runner: StreamRunner,
  stream: Stream,
  difference: Difference,
  choose: (points: readonly string[]) => string | undefined,
): string {
  const { spec, rules } = runner.chip;
  const { prediction, model } = runner.predict(stream);
  const code = model.brightness;
  if (difference.divergence.kind === 'level' && code !== null) {
    const band = spec['x-brightness'].bands.find(({ values }) => code in values);
    return band?.rule ?? band?.point ?? rules.idsIn(rules.of.brightnessOrder)[0] ?? UNDESCRIBED;
  }
  const points = [...prediction.points];
  const blinding = points.find((id) => spec['x-points'][id]?.reach.includes('everything'));
  return blinding ?? (prediction.everLost ? undefined : choose(points)) ?? UNDESCRIBED;
}

export function differenceFinding(
  chip: Chip,
  rule: string,
  severity: Severity,
  found: Counterexample<Difference>,
): ChipFindingDraft {
  const described = chip.spec['x-rules'][rule] ?? chip.spec['x-points'][rule];
  const statement = described ? quote(described) : say('device.undescribed');
  return findingOf(chip, { rule, severity, statement, golden: true }, found);
}
