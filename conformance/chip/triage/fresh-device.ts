import type { Chip } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import { POWER, type Stream, upTo } from '../../../spec/bus/stream.ts';
import { SHRINK_BUDGET_US } from '../budget.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import type { Cause } from './cause.ts';
import { withLeadUp } from './lead-up.ts';
import { LONGEST_VARIED, makeSelfContained } from './self-contained.ts';
import { isRepeatable } from './shrink.ts';

/** Runs a stream on a newly started device. It gives undefined when no such device could be opened. */
export type FreshRun = (stream: Stream) => Promise<readonly Mismatch[] | undefined>;

/**
 * Some state outlasts a power cycle, such as wear or a setting that the reset misses. A counterexample that depends on
 * it fails on the device at hand and passes on a new one. This adds the earlier traffic that it needs.
 */
export async function onFreshDevice(runner: StreamRunner, cause: Cause, run: FreshRun): Promise<Cause> {
  const { counterexample, leadUp } = cause;
  // A fault that comes and goes would seem to need whatever stream it happened to show in.
  if (!isRepeatable(counterexample) && counterexample.failures > 0) return cause;
  const isSame = ({ divergence, isMarginal, symptom }: Mismatch): boolean =>
    divergence.kind === counterexample.mismatch.divergence.kind && (!isMarginal || symptom === 'order');
  const asItIs = await run(counterexample.stream);
  if (!asItIs || asItIs.some(isSame)) return cause;

  const trial = async (stream: Stream): Promise<Mismatch | undefined> => (await run(stream))?.find(isSame);
  let best = counterexample;
  const fails = async (stream: Stream): Promise<Stream | undefined> => {
    const mismatch = await trial(stream);
    if (mismatch)
      best = { stream: upTo(stream, mismatch.divergence.request), mismatch, minimal: false, failures: 1, runs: 1 };
    return mismatch && best.stream;
  };
  const found = await withLeadUp(runner.target, leadUp, counterexample.stream, fails);
  if (!found) return isRepeatable(counterexample) ? { ...cause, passes: say('device.passes-when-fresh') } : cause;
  const alone = await makeSelfContained(runner, { ...best, minimal: found.minimal }, trial, SHRINK_BUDGET_US.quick);
  return { ...cause, ...blameLeftoverState(runner.chip, cause, alone.stream), counterexample: alone };
}

function blameLeftoverState({ rules }: Chip, cause: Cause, stream: Stream): Pick<Cause, 'rule' | 'passes'> {
  const ruleOr = (rule: number): string => rules.idsIn(rule)[0] ?? cause.rule;
  if (stream.length > LONGEST_VARIED)
    return { rule: ruleOr(rules.of.endurance), passes: say('device.passes-with-fewer-frames') };
  if (!stream.includes(POWER)) return { rule: cause.rule, passes: undefined };
  return { rule: ruleOr(rules.of.powerDefaults), passes: say('device.passes-without-earlier-session') };
}
