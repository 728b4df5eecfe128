import { type Assumptions, firstReadings } from '../../../model/points.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import type { Reading } from '../../../spec/chip-spec.ts';
import { levelOf } from '../scoreboard/levels.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { PlayedStream } from '../stimulus/stimulus.ts';
import type { StreamRunner } from '../stream-runner.ts';

export interface ProbeEvidence {
  /** The reading predicts something of these replies that nothing else does. */
  readonly isRelevant: boolean;
  /** The mismatches that appear only when the reading is assumed. */
  readonly against: readonly Mismatch[];
  /** The replies are wrong whether or not the reading is assumed. */
  readonly failsAnyway: boolean;
}

/** Weighs a stream's replies against one reading of a point, given readings for the other points. */
export function weigh(
  runner: StreamRunner,
  { stream, replies }: PlayedStream,
  [point, reading]: readonly [string, Reading],
  others: Assumptions,
): ProbeEvidence {
  const without = new Map([...others].filter(([id]) => id !== point));
  const assuming = new Map([...without, [point, reading]]);
  const anyway = runner.score(stream, replies, without).mismatches;
  const isNew = ({ divergence, sites }: Mismatch): boolean =>
    !anyway.some((other) => other.divergence.request === divergence.request && other.sites.length >= sites.length);
  const [before, after] = [without, assuming].map((assume) => knownIn(runner.predict(stream, assume).prediction));
  const hasBand = runner.chip.spec['x-brightness'].bands.some((band) => band.point === point);
  const isMeasured =
    hasBand && replies.some((reply) => reply.kind === 'look' && levelOf(runner.chip, reply) !== undefined);
  // A marginal level is evidence only about the point that sets its band.
  const counts = (mismatch: Mismatch): boolean => isNew(mismatch) && (hasBand || !mismatch.isMarginal);
  const against = runner.score(stream, replies, assuming).mismatches.filter(counts);
  return { isRelevant: isMeasured || before !== after, against, failsAnyway: anyway.some((each) => !each.isMarginal) };
}

/** Weighs an expected point's first reading alone, or with the other expected ones if it needs them to be judged. */
export function weighExpectation(runner: StreamRunner, played: PlayedStream, point: string): ProbeEvidence {
  const expected = firstReadings(runner.chip.spec, 'expected');
  const reading = [point, expected.get(point) as Reading] as const;
  const alone = weigh(runner, played, reading, new Map());
  if (alone.against.length > 0) return alone;
  const together = weigh(runner, played, reading, expected);
  return together.isRelevant && !together.failsAnyway ? together : alone;
}

function knownIn({ words, pictures }: Prediction): string {
  return JSON.stringify([words.map(({ mask, except }) => [mask, !!except]), pictures.map(({ known }) => known)]);
}
