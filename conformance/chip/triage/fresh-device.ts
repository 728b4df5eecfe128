import { reduce } from '../../../generators/reduce/reduce.ts';
import type { Chip } from '../../../model/chip.ts';
import { POWER, type Stream, upTo } from '../../../spec/bus/stream.ts';
import { SHRINK_BUDGET_US } from '../budget.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import type { Cause } from './cause.ts';
import { isSteady } from './shrink.ts';
import { LONGEST_VARIED, standAlone } from './stand-alone.ts';

/** Each try starts a program. */
const MOST_TRIES = 150;

/** Runs a stream on a device that has heard nothing before. Undefined when no such device could be had. */
export type FreshRun = (stream: Stream) => Promise<readonly Mismatch[] | undefined>;

/**
 * Some state outlasts a power cycle: a setting that the reset misses, or wear. A counterexample that leans on such state
 * fails on the device at hand and passes on a new one. This gives it back the traffic that it needs.
 */
export async function onFreshDevice(examiner: StreamRunner, cause: Cause, run: FreshRun): Promise<Cause> {
  const { chip } = examiner;
  const { counterexample, leadUp } = cause;
  // A fault that comes and goes would seem to need whatever stream it happened to show in.
  if (!isSteady(counterexample) && counterexample.failures > 0) return cause;
  const isSame = ({ divergence, closeCall, symptom }: Mismatch): boolean =>
    divergence.kind === counterexample.sighting.divergence.kind && (!closeCall || symptom === 'order');
  const asItIs = await run(counterexample.stream);
  if (!asItIs || asItIs.some(isSame)) return cause;

  let best = counterexample;
  let tries = 0;
  const fails = async (stream: Stream): Promise<Stream | undefined> => {
    tries++;
    const sighting = (await run(stream))?.find(isSame);
    if (sighting)
      best = { stream: upTo(stream, sighting.divergence.request), sighting, minimal: false, failures: 1, runs: 1 };
    return sighting && best.stream;
  };
  for (let count = 1; count < 2 * leadUp.length; count *= 2) {
    const longer = [...leadUp.slice(-count), counterexample.stream].flatMap((stream) => [POWER, ...stream]).slice(1);
    const cut = await fails(longer);
    if (!cut || !(await fails(cut))) continue;
    const { minimal } = await reduce(cut, chip, async (candidate) => (tries < MOST_TRIES ? fails(candidate) : 'spent'));
    const trial = async (stream: Stream): Promise<Mismatch | undefined> => (await run(stream))?.find(isSame);
    const alone = await standAlone(examiner, { ...best, minimal }, trial, SHRINK_BUDGET_US.quick);
    return { ...cause, ...renamed(chip, cause, alone.stream), counterexample: alone };
  }
  return isSteady(counterexample) ? { ...cause, passes: 'on a device that has just been started' } : cause;
}

function renamed({ rules }: Chip, cause: Cause, stream: Stream): Pick<Cause, 'rule' | 'passes'> {
  const ruleOr = (rule: number): string => rules.idsIn(rule)[0] ?? cause.rule;
  if (stream.length > LONGEST_VARIED) return { rule: ruleOr(rules.of.endurance), passes: 'with fewer frames' };
  if (!stream.includes(POWER)) return { rule: cause.rule, passes: undefined };
  return { rule: ruleOr(rules.of.powerDefaults), passes: 'without what comes before the power cycle' };
}
