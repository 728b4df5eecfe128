import type { Group, Level } from '../../../generators/directed/group.ts';
import { ALL_CAPABILITIES, Target } from '../../../generators/target.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { FRESH_STREAMS, type StreamSupply } from '../stream-supply.ts';

/** One chip's streams, each made once. It serves runs that end at their first failure, and so go round none. */
export class RememberedStreams implements StreamSupply {
  private readonly groups = new Map<string, readonly Stream[]>();
  private readonly series = new Map<string, { source: Iterator<Stream, never>; streams: Stream[] }>();

  directed(group: Group, target: Target, level: Level): readonly Stream[] {
    const key = [group.name, level, target.broken, ...capabilitiesOf(target)].join();
    const streams = this.groups.get(key) ?? FRESH_STREAMS.directed(group, target, level);
    this.groups.set(key, streams);
    return streams;
  }

  *random(target: Target, seed: number, spared: ReadonlySet<string>): Generator<Stream, never> {
    const capabilities = capabilitiesOf(target);
    const key = [seed, ...spared, ...capabilities].join();
    const series = this.series.get(key) ?? {
      // The run's own target changes when its device fails.
      source: FRESH_STREAMS.random(new Target(target.chip.spec, capabilities), seed, spared),
      streams: [],
    };
    this.series.set(key, series);
    for (let nth = 0; ; nth++) {
      const stream = series.streams[nth] ?? series.source.next().value;
      series.streams[nth] = stream;
      yield stream;
    }
  }
}

function capabilitiesOf(target: Target): string[] {
  return ALL_CAPABILITIES.filter((capability) => target.can(capability));
}
