import { firstReadings } from '../../../model/points.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Counterexample, isSteady, Shrinker } from '../triage/shrink.ts';
import { standAlone } from '../triage/stand-alone.ts';
import { type Run, weighExpectation } from './departure.ts';

/** An expected point at which the device departs from its relatives. */
export interface Warning {
  readonly point: string;
  readonly counterexample: Counterexample<Mismatch>;
  /** The counterexample before it was made to stand alone, which is what stored waivers may name. */
  readonly shrunk: Counterexample<Mismatch>;
}

/** Shrinks the first of these runs that departs from the point's expected reading. Undefined when none does. */
export async function shrinkDeparture(
  examiner: StreamRunner,
  point: string,
  runs: readonly Run[],
  budgetUs: number,
): Promise<Warning | undefined> {
  const expected = firstReadings(examiner.chip.spec, 'expected');
  const { bench } = examiner;
  const deadlineUs = bench.spentUs + budgetUs;
  const departureIn = (run: Run): Mismatch | undefined => {
    const { against, isSpoilt } = weighExpectation(examiner, run, point);
    return isSpoilt ? undefined : (against.find(({ closeCall }) => !closeCall) ?? against[0]);
  };
  const trial = async (stream: Stream): Promise<Mismatch | undefined> => {
    const replies = await examiner.trial(stream, expected);
    return replies && departureIn({ stream, replies });
  };
  for (const run of runs) {
    const sighting = departureIn(run);
    if (!sighting) continue;
    const shrinker = new Shrinker(examiner, { stream: run.stream, sighting }, trial, budgetUs);
    const shrunk = await shrinker.run(false);
    const isJitter = sighting.closeCall && !isSteady(shrunk);
    if (isJitter) continue;
    // A warning must not take a conforming device past the level's budget, so what does not fit is left untried.
    const inTime = async (stream: Stream): Promise<Mismatch | undefined> =>
      bench.spentUs + bench.costUs(stream) <= deadlineUs ? trial(stream) : undefined;
    return { point, shrunk, counterexample: await standAlone(examiner, shrunk, inTime, deadlineUs - bench.spentUs) };
  }
  return undefined;
}
