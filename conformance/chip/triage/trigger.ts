import type { Experiment, FaultTrigger, Vary } from './experiment.ts';
import { OF_CONTENT, withoutHalf } from './variations/content.ts';
import { oddGrid } from './variations/odd-grid.ts';
import { OF_TIME } from './variations/time.ts';

/** A longer counterexample depends on the number of its frames, so no single one of them is varied. */
const MOST_REQUESTS_NAMED = 16;

/** Finds the smallest change to a counterexample that makes it pass, which tells the user what triggers the fault. */
export async function triggerOf(experiment: Experiment): Promise<FaultTrigger | undefined> {
  const isShort = experiment.stream.length <= MOST_REQUESTS_NAMED;
  return (
    (await firstThatPasses(experiment, OF_TIME)) ??
    (await oddGrid(experiment)) ??
    (await firstThatPasses(experiment, isShort ? OF_CONTENT : [withoutHalf]))
  );
}

async function firstThatPasses(experiment: Experiment, kinds: readonly Vary[]): Promise<FaultTrigger | undefined> {
  for (const vary of kinds) {
    for (const { stream, control, ...trigger } of vary(experiment)) {
      if ((await experiment.passes(stream)) && (!control || (await experiment.passes(control)))) return trigger;
    }
  }
  return undefined;
}
