import { type Reduction, reduce } from '../../../generators/reduce/reduce.ts';
import type { Target } from '../../../generators/target.ts';
import { POWER, type Stream } from '../../../spec/bus/stream.ts';

/** Each try starts a program, so their number is limited. */
const MOST_TRIES = 150;

/**
 * Puts ever more of the earlier streams before one that passes on a newly started device, until it fails there, and then
 * shrinks the whole. `fails` plays a stream on such a device, and gives the part of it that fails.
 */
export async function withLeadUp(
  target: Target,
  leadUp: readonly Stream[],
  stream: Stream,
  fails: (stream: Stream) => Promise<Stream | undefined>,
): Promise<Reduction | undefined> {
  const between = target.can('power') ? [POWER] : [];
  let tries = 0;
  const counted: typeof fails = (candidate) => {
    tries++;
    return fails(candidate);
  };
  for (let count = 1; count < 2 * leadUp.length; count *= 2) {
    const cut = await counted([...leadUp.slice(-count).flatMap((each) => [...each, ...between]), ...stream]);
    if (cut && (await counted(cut)))
      return reduce(cut, target.chip, async (candidate) => (tries < MOST_TRIES ? counted(candidate) : 'spent'));
  }
  return undefined;
}
