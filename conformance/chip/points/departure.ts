import { type Assumptions, firstReadings } from '../../../model/points.ts';
import type { Prediction } from '../../../model/stream-model.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Reading } from '../../../spec/chip-spec.ts';
import { levelOf } from '../scoreboard/levels.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';

/** A stream, and what the device answered. */
export interface Run {
  readonly stream: Stream;
  readonly replies: readonly Reply[];
}

export interface ProbeEvidence {
  /** The reading says something about this run that nothing else does. */
  readonly bearsOnIt: boolean;
  /** What went wrong only because of the reading. */
  readonly against: readonly Mismatch[];
  /** The run goes wrong without the reading too. */
  readonly isSpoilt: boolean;
}

/** Holds a run against one reading of a point, given readings for the other points. */
export function weigh(
  examiner: StreamRunner,
  { stream, replies }: Run,
  [point, reading]: readonly [string, Reading],
  others: Assumptions,
): ProbeEvidence {
  const without = new Map([...others].filter(([id]) => id !== point));
  const assuming = new Map([...without, [point, reading]]);
  const anyway = examiner.judge(stream, replies, without).mismatches;
  const isNew = ({ divergence, sites }: Mismatch): boolean =>
    !anyway.some((other) => other.divergence.request === divergence.request && other.sites.length >= sites.length);
  const [before, after] = [without, assuming].map((assume) => knownIn(examiner.follow(stream, assume).prediction));
  const hasBand = examiner.chip.spec['x-brightness'].bands.some((band) => band.point === point);
  const isMeasured =
    hasBand && replies.some((reply) => reply.kind === 'look' && levelOf(examiner.chip, reply) !== undefined);
  return {
    bearsOnIt: isMeasured || before !== after,
    // A level at the edge of its band speaks only of the point that sets the band.
    against: examiner
      .judge(stream, replies, assuming)
      .mismatches.filter((each) => isNew(each) && (hasBand || !each.closeCall)),
    isSpoilt: anyway.some(({ closeCall }) => !closeCall),
  };
}

/** The evidence on an expected point's first reading: on its own if that is enough, else with the other expected ones. */
export function weighExpectation(examiner: StreamRunner, run: Run, point: string): ProbeEvidence {
  const expected = firstReadings(examiner.chip.spec, 'expected');
  const reading = [point, expected.get(point) as Reading] as const;
  const alone = weigh(examiner, run, reading, new Map());
  if (alone.against.length > 0) return alone;
  const together = weigh(examiner, run, reading, expected);
  return together.bearsOnIt && !together.isSpoilt ? together : alone;
}

function knownIn({ words, pictures }: Prediction): string {
  return JSON.stringify([words.map(({ mask, except }) => [mask, !!except]), pictures.map(({ known }) => known)]);
}
