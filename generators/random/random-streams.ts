import fc from 'fast-check';
import { Dice } from '../../spec/base/dice.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { Target } from '../target.ts';
import { mixedStreamArbitrary } from './arbitraries.ts';

/** Long enough that the power cycle before a stream is a small part of its cost. */
const LONGEST_SCRIPT = 120;

/** The endless random streams of a seed. They avoid each rule once it is in `target.broken`. */
export function* randomStreams(target: Target, seed: number, spared?: ReadonlySet<string>): Generator<Stream, never> {
  const streamSeeds = new Dice(seed ^ Math.floor(seed / 2 ** 32));
  for (;;) {
    const { broken } = target;
    const streams = mixedStreamArbitrary(target, LONGEST_SCRIPT, spared);
    // One stream is drawn at a time, which bounds memory. Unless told not to, fast-check would then favour extreme
    // values in all of them, as it does in the first draws from any seed.
    while (target.broken === broken)
      yield* fc.sample(streams, { seed: streamSeeds.below(2 ** 31), numRuns: 1, unbiased: true });
  }
}
