import { describe, expect, it } from 'vitest';
import { StreamModel } from '../../model/stream-model.ts';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import { benchUs } from '../../spec/bus/bench-time.ts';
import { Target } from '../target.ts';
import { directedGroups } from './suite.ts';

describe.each(builtinIds())('the directed streams of %s', (chip) => {
  const spec = builtinSpec(chip);
  const streamsAt = (level) => directedGroups(level).flatMap((group) => group.streams(new Target(spec), level));
  const seconds = (streams) =>
    streams.reduce((us, stream) => us + 100_000 + spec['x-bus'].resetUs + benchUs(stream), 0) / 1e6;

  it('fit quick', () => {
    expect(seconds(streamsAt('quick'))).toBeLessThanOrEqual(15);
  });

  it('leave half a minute of standard to probes and random streams, and never blind the model', () => {
    const streams = streamsAt('standard');
    expect(seconds(streams)).toBeLessThanOrEqual(150);
    expect(streams.filter((stream) => StreamModel.predict(spec, stream).prediction.everLost)).toHaveLength(0);
  });
});
