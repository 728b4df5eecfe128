import type { Group, Level } from '../../generators/directed/group.ts';
import { ALL_CAPABILITIES, Target } from '../../generators/target.ts';
import { StreamModel } from '../../model/stream-model.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { FRESH_STREAMS, type StreamSupply } from '../chip/stimulus/stream-supply.ts';

/**
 * Builds each of a chip's streams once, and predicts it once, for hundreds of mutants. That is sound because these runs
 * end at their first failure, so no stream has to be rebuilt to avoid a known fault.
 */
export class RememberedStreams implements StreamSupply {
  private readonly groups = new Map<string, readonly Stream[]>();
  private readonly series = new Map<string, { source: Iterator<Stream, never>; streams: Stream[] }>();
  private readonly followed = new Map<Stream, StreamModel>();

  directed(group: Group, target: Target, level: Level): readonly Stream[] {
    const key = [group.title.text, level, target.broken, ...capabilitiesOf(target)].join();
    const streams = this.groups.get(key) ?? FRESH_STREAMS.directed(group, target, level);
    this.groups.set(key, streams);
    return streams.map((stream) => this.handOver(stream, target));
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
      yield this.handOver(stream, target);
    }
  }

  private handOver(stream: Stream, target: Target): Stream {
    const model = this.followed.get(stream) ?? StreamModel.predict(target.chip.spec, stream, { start: target.start });
    this.followed.set(stream, model);
    target.followed.set(stream, model);
    return stream;
  }
}

function capabilitiesOf(target: Target): string[] {
  return ALL_CAPABILITIES.filter((capability) => target.can(capability));
}
