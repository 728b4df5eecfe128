import fc from 'fast-check';
import { streamsFrom } from '../../../generators/random/arbitraries.ts';
import { fullMenu } from '../../../generators/random/menu.ts';
import type { Target } from '../../../generators/target.ts';
import { Dice } from '../../../spec/base/dice.ts';
import type { Stream } from '../../../spec/bus/stream.ts';

/** Long enough that the power cycle before a stream is a small part of its cost. */
export const LONGEST_SCRIPT = 120;
const BATCH = 8;
/** The budget is taken for spent when this many streams in a row do not fit. */
const MISFITS = 12;

/** The endless random streams of a seed. They go round each fault once it is in `target.broken`. */
export function* randomStreams(target: Target, seed: number, spared?: ReadonlySet<string>): Generator<Stream, never> {
  const dice = new Dice(seed ^ Math.floor(seed / 2 ** 32));
  for (;;) {
    const { broken } = target;
    const arbitrary = streamsFrom(target, fullMenu(target, spared), LONGEST_SCRIPT);
    while (target.broken === broken) yield* fc.sample(arbitrary, { seed: dice.below(2 ** 31), numRuns: BATCH });
  }
}

export interface Sending {
  fits(stream: Stream): boolean;
  hasBailed(): boolean;
  /** Gives undefined for a stream that the device may not be sent. */
  send(stream: Stream): Promise<unknown>;
  /** Wall time to go on for once the budget is spent. */
  readonly seconds: number;
}

export async function sendWhileTheyFit(next: () => Stream, { fits, hasBailed, send, seconds }: Sending): Promise<void> {
  for (let misfits = 0; misfits < MISFITS && !hasBailed(); ) {
    const stream = next();
    misfits = fits(stream) && (await send(stream)) ? 0 : misfits + 1;
  }
  const endMs = performance.now() + seconds * 1000;
  while (performance.now() < endMs && !hasBailed()) await send(next());
}
