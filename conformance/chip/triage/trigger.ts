import type { Experiment } from './experiment.ts';
import {
  litFirst,
  otherAddress,
  otherCommand,
  otherKey,
  otherSetting,
  otherValue,
  splitBursts,
  withoutAny,
  withoutBystander,
  withoutHalf,
} from './variations/content.ts';
import { oddGrid } from './variations/odd-grid.ts';
import {
  withGaps,
  withLongerWait,
  withoutKeys,
  withoutPause,
  withoutWait,
  withQuietSettling,
  withShortHold,
} from './variations/time.ts';
import type { FaultTrigger, Vary } from './variations/variation.ts';

/** In a longer counterexample it is the number of frames that matters, and no one of them. */
const MOST_REQUESTS_NAMED = 16;

/** The most telling first. A plain stuck bit passes under many of the later ones, which say less. */
const OF_TIME: readonly Vary[] = [
  withoutPause,
  withQuietSettling,
  withShortHold,
  withoutKeys,
  withoutWait,
  withGaps,
  withLongerWait,
];
const OF_CONTENT: readonly Vary[] = [
  otherValue('rare'),
  withoutBystander,
  splitBursts,
  otherSetting('lighter'),
  litFirst,
  otherAddress,
  otherValue('any'),
  otherKey,
  otherSetting('any'),
  otherCommand,
  withoutAny,
];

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
