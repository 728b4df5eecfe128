import type { Group, Level } from '../../../generators/directed/group.ts';
import type { Target } from '../../../generators/target.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { randomStreams } from './random-streams.ts';

/** Where a campaign gets its streams, so that many runs can share the work of making them. */
export interface StreamSupply {
  directed(group: Group, target: Target, level: Level): readonly Stream[];
  random(target: Target, seed: number, spared: ReadonlySet<string>): Iterator<Stream, never>;
}

export const FRESH_STREAMS: StreamSupply = {
  directed: (group, target, level) => group.streams(target, level),
  random: randomStreams,
};
