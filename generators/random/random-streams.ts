import fc from 'fast-check';
import { Dice } from '../../spec/base/dice.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { Target } from '../target.ts';
import { mixedStreamArbitrary } from './arbitraries.ts';

/** Long enough that the power cycle before a stream is a small part of its cost. */
const LONGEST_SCRIPT = 120;
/** Streams are drawn a few at a time, so that memory stays bounded and a newly broken rule is soon avoided. */
const BATCH = 8;

/** The endless random streams of a seed. They avoid each rule once it is in `target.broken`. */
export function* randomStreams(target: Target, seed: number, spared?: ReadonlySet<string>): Generator<Stream, never> {
  const batchSeeds = new Dice(seed ^ Math.floor(seed / 2 ** 32));
  for (;;) {
    const { broken } = target;
    const streams = mixedStreamArbitrary(target, LONGEST_SCRIPT, spared);
    // By default fast-check favours extreme values in the first draws from a seed, and every draw here is among those.
    while (target.broken === broken)
      yield* fc.sample(streams, { seed: batchSeeds.below(2 ** 31), numRuns: BATCH, unbiased: true });
  }
}
