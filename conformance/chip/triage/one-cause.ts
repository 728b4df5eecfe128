import { lighten, shorten } from '../../../generators/reduce/candidates.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Symptom } from '../scoreboard/mismatch.ts';
import type { Experiment } from './experiment.ts';

const MOST_VARIATIONS = 60;

/**
 * Whether a counterexample's failure and another symptom that it shows have one cause, as when a chip neither
 * acknowledges a byte nor stores it. They have if they come and go together as the stream is varied.
 */
export async function comeAndGoTogether(experiment: Experiment, other: Symptom): Promise<boolean> {
  let bothWent = false;
  for (const variation of variationsOf(experiment).slice(0, MOST_VARIATIONS)) {
    const seen = experiment.stillJudges(variation) ? await experiment.run(variation) : undefined;
    if (!seen) continue;
    const showsOwn = seen.some(({ symptom }) => symptom === experiment.mismatch.symptom);
    const showsOther = seen.some(({ symptom }) => symptom === other);
    if (showsOwn !== showsOther) return false;
    bothWent ||= !showsOwn;
  }
  return bothWent;
}

function variationsOf({ stream, examiner: { chip } }: Experiment): Stream[] {
  return stream
    .flatMap((request, at) =>
      [...lighten(request, chip), ...shorten(request, chip)].map((other) => stream.toSpliced(at, 1, ...other)),
    )
    .reverse();
}
