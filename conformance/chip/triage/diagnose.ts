import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { correctedBlame } from './blame.ts';
import type { Cause, Naming } from './cause.ts';
import { Experiment } from './experiment.ts';
import type { Pursuit } from './pursuit.ts';
import { type Counterexample, isSteady } from './shrink.ts';
import { triggerOf } from './trigger.ts';

export type Diagnosis = Pick<Cause, 'rule' | 'counterexample' | 'passes'>;

/** Makes a shrunk failure stand alone, finds what sets it off, and settles its rule by that. */
export async function diagnose(
  examiner: StreamRunner,
  pursuit: Pursuit,
  { rule, counterexample: shrunk }: Pick<Naming, 'rule' | 'counterexample'>,
  budgetUs: number,
): Promise<Diagnosis> {
  const counterexample: Counterexample<Mismatch> = await pursuit.standAlone(shrunk);
  const canVary = budgetUs > 0 && isSteady(counterexample);
  const trigger = canVary ? await triggerOf(new Experiment(examiner, counterexample, budgetUs)) : undefined;
  return { rule: correctedBlame(examiner, rule, counterexample, trigger), counterexample, passes: trigger?.passes };
}
