import { reduce } from '../../../generators/reduce/reduce.ts';
import type { Chip } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import { POWER, type Stream, upTo } from '../../../spec/bus/stream.ts';
import { SHRINK_BUDGET_US } from '../budget.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import type { Cause } from './cause.ts';
import { LONGEST_VARIED, makeSelfContained } from './self-contained.ts';
import { isRepeatable } from './shrink.ts';

/** Each try starts a program, so their number is limited. */
const MOST_TRIES = 150;

/** Runs a stream on a newly started device. It gives undefined when no such device could be opened. */
export type FreshRun = (stream: Stream) => Promise<readonly Mismatch[] | undefined>;

/**
 * Some state outlasts a power cycle, such as wear or a setting that the reset misses. A counterexample that depends on
 * it fails on the device at hand and passes on a new one. This adds the earlier traffic that it needs.
 */
export async function onFreshDevice(runner: StreamRunner, cause: Cause, run: FreshRun): Promise<Cause> {
  const { chip } = runner;
  const { counterexample, leadUp } = cause;
  // A fault that comes and goes would seem to need whatever stream it happened to show in.
  if (!isRepeatable(counterexample) && counterexample.failures > 0) return cause;
  const isSame = ({ divergence, isMarginal, symptom }: Mismatch): boolean =>
    divergence.kind === counterexample.mismatch.divergence.kind && (!isMarginal || symptom === 'order');
  const asItIs = await run(counterexample.stream);
  if (!asItIs || asItIs.some(isSame)) return cause;

  const trial = async (stream: Stream): Promise<Mismatch | undefined> => (await run(stream))?.find(isSame);
  let best = counterexample;
  let tries = 0;
  const fails = async (stream: Stream): Promise<Stream | undefined> => {
    tries++;
    const mismatch = await trial(stream);
    if (mismatch)
      best = { stream: upTo(stream, mismatch.divergence.request), mismatch, minimal: false, failures: 1, runs: 1 };
    return mismatch && best.stream;
  };
  for (let count = 1; count < 2 * leadUp.length; count *= 2) {
    const longer = [...leadUp.slice(-count), counterexample.stream].flatMap((stream) => [POWER, ...stream]).slice(1);
    const cut = await fails(longer);
    if (!cut || !(await fails(cut))) continue;
    const { minimal } = await reduce(cut, chip, async (candidate) => (tries < MOST_TRIES ? fails(candidate) : 'spent'));
    const alone = await makeSelfContained(runner, { ...best, minimal }, trial, SHRINK_BUDGET_US.quick);
    return { ...cause, ...blameLeftoverState(chip, cause, alone.stream), counterexample: alone };
  }
  return isRepeatable(counterexample) ? { ...cause, passes: say('device.passes-when-fresh') } : cause;
}

function blameLeftoverState({ rules }: Chip, cause: Cause, stream: Stream): Pick<Cause, 'rule' | 'passes'> {
  const ruleOr = (rule: number): string => rules.idsIn(rule)[0] ?? cause.rule;
  if (stream.length > LONGEST_VARIED)
    return { rule: ruleOr(rules.of.endurance), passes: say('device.passes-with-fewer-frames') };
  if (!stream.includes(POWER)) return { rule: cause.rule, passes: undefined };
  return { rule: ruleOr(rules.of.powerDefaults), passes: say('device.passes-without-earlier-session') };
}
