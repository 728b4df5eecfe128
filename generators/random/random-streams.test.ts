import { afterEach, expect, it, vi } from 'vitest';
import { vk1629d } from '../../model/generated/vk1629d.ts';
import { StreamModel } from '../../model/stream-model.ts';
import { builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { busBytes } from '../../spec/bus/bench-time.ts';
import { formatStream } from '../../spec/bus/format.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { Target } from '../target.ts';
import { randomStreams } from './random-streams.ts';

function first(count: number, streams: Iterator<Stream, never>): Stream[] {
  return Array.from({ length: count }, () => streams.next().value);
}

afterEach(() => {
  vi.restoreAllMocks();
});

it('gives the same streams for a seed, and others for another', () => {
  const textOf = (seed: number): string => formatStream(first(9, randomStreams(new Target(vk1629d.spec), seed)).flat());
  expect(textOf(1)).toBe(textOf(1));
  expect(new Set([1, 2, 2 ** 32 + 1].map(textOf)).size).toBe(3);
});

it("sends every variant of the commands through the chip's generated model", async () => {
  const encode = vi.spyOn(vk1629d, 'encode');
  const target = new Target(vk1629d.spec);
  await target.loadTypedModel();
  const sent = formatStream(first(8, randomStreams(target, 1)).flat());
  const names = new Set(encode.mock.calls.map(([{ command }]) => command));
  expect([...names].sort()).toEqual(['readKeys', 'setAddressing', 'setDisplay', 'write']);
  expect(sent).toBe(formatStream(first(8, randomStreams(new Target(vk1629d.spec), 1)).flat()));
});

it.each(DEFAULT_CHIPS)('%s: observes at least once in 40 bytes, and uses keys and power', (id) => {
  const requests = first(60, randomStreams(new Target(builtinSpec(id)), 3)).flat();
  const count = (kind: string): number => requests.filter((request) => request.kind === kind).length;
  expect(busBytes(requests) / count('look')).toBeLessThan(40);
  expect(count('power')).toBeGreaterThan(0);
  expect(count('keys') > 0).toBe(id === 'vk1629d' || id === 'vk1q60');
});

it('sends only what the device can do', () => {
  for (const stream of first(24, randomStreams(new Target(vk1629d.spec, ['look']), 4))) {
    expect(formatStream(stream)).not.toMatch(/power|keys|\.\d| r/);
    expect(StreamModel.predict(vk1629d.spec, stream, { start: 'unknown' }).prediction.everLost).toBe(false);
  }
});
