import type { Group, Level } from '../../../generators/directed/group.ts';
import { randomStreams } from '../../../generators/random/random-streams.ts';
import type { Target } from '../../../generators/target.ts';
import type { Stream } from '../../../spec/bus/stream.ts';

/** Where a run gets its streams. `mutate` supplies its own, so that its many runs share the work of making them. */
export interface StreamSupply {
  directed(group: Group, target: Target, level: Level): readonly Stream[];
  random(target: Target, seed: number, spared: ReadonlySet<string>): Iterator<Stream, never>;
}

export const FRESH_STREAMS: StreamSupply = {
  directed: (group, target, level) => group.streams(target, level),
  random: randomStreams,
};
