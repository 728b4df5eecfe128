import { firstReadings } from '../../../model/points.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { PlayedStream } from '../stimulus/stimulus.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { makeSelfContained } from '../triage/self-contained.ts';
import { type Counterexample, isRepeatable, Shrinker } from '../triage/shrink.ts';
import { weighExpectation } from './evidence.ts';

/** An expected point at which the device does not do what related chips do. */
export interface Warning {
  readonly point: string;
  readonly counterexample: Counterexample;
  /** The counterexample before it was made self-contained. Stored waivers may name this one. */
  readonly shrunk: Counterexample;
}

/** Shrinks the first of these streams that contradicts the point's expected reading. Undefined when none does. */
export async function shrinkWarning(
  runner: StreamRunner,
  point: string,
  streams: readonly PlayedStream[],
  budgetUs: number,
): Promise<Warning | undefined> {
  const expected = firstReadings(runner.chip.spec, 'expected');
  const deadline = runner.session.deadlineIn(budgetUs);
  const mismatchIn = (played: PlayedStream): Mismatch | undefined => {
    const { against, failsAnyway } = weighExpectation(runner, played, point);
    return failsAnyway ? undefined : (against.find(({ isMarginal }) => !isMarginal) ?? against[0]);
  };
  const trial = async (stream: Stream): Promise<Mismatch | undefined> => {
    const replies = await runner.trial(stream, expected);
    return replies && mismatchIn({ stream, replies });
  };
  for (const played of streams) {
    const mismatch = mismatchIn(played);
    if (!mismatch) continue;
    const shrinker = new Shrinker(runner, { stream: played.stream, mismatch }, trial, budgetUs);
    const shrunk = await shrinker.run(false);
    const isJitter = mismatch.isMarginal && !isRepeatable(shrunk);
    if (isJitter) continue;
    // A warning must not take a conforming device past the level's budget, so what does not fit is left untried.
    const inTime = async (stream: Stream): Promise<Mismatch | undefined> =>
      deadline.allows(stream) ? trial(stream) : undefined;
    return { point, shrunk, counterexample: await makeSelfContained(runner, shrunk, inTime, deadline.remainingUs()) };
  }
  return undefined;
}
