import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import { DisplayLog } from '../display/display-log.ts';
import { presetWiring } from '../display/wiring-map.ts';
import { repetitiveFrames } from '../testing/traffic.ts';
import { modelAt } from './chip-start.ts';
import { FollowedChip } from './followed-chip.ts';
import { FrameReader } from './frame-reader.ts';

const PLAIN = { startNs: 0, endNs: 0, acks: '', cut: undefined, joinedLate: false, ending: 'closed', clipped: false };
const numRuns = Number(process.env.SEGCHECK_FUZZ_RUNS ?? 40);

/** A user's spec may list any reading first, such as one that runs data as commands. */
function withReadingsTurned(spec, turns) {
  const points = Object.entries(spec['x-points']).map(([id, point]) => {
    const readings = point.readings.map((_, at) => point.readings[(at + turns) % point.readings.length]);
    return [id, { ...point, readings }];
  });
  return { ...spec, 'x-points': Object.fromEntries(points) };
}

const specs = [
  ...builtinIds()
    .map((id) => [id, builtinSpec(id)])
    .filter(([, spec]) => !spec['x-provisional']),
  ...['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'].flatMap((id) =>
    [1, 2, 3].map((turns) => [`${id} with reading ${turns + 1} first`, withReadingsTurned(builtinSpec(id), turns)]),
  ),
];

it.each(specs)('makes of each frame what the model does: %s', (_, spec) => {
  const run = (frames, start) => {
    const model = modelAt(spec, start);
    const reader = new FrameReader(model);
    const chip = new FollowedChip(modelAt(spec, start));
    const display = new DisplayLog(model.chip, presetWiring(spec), chip.look().view, chip.ram);
    model.picture();
    const [followed, asked] = [[], []];
    for (const [at, frame] of frames.entries()) {
      if (at === frames.length - 20) {
        chip.power();
        model.power();
        model.picture();
      }
      const restarted = frames[at - 1]?.ending === 'restart';
      const { reading, look } = chip.take(frame, restarted);
      const { lit, on, brightness } = look ? display.peek(look.view, chip.ram) : {};
      const expected = reader.read(frame, restarted);
      const ours = expected.kind === 'ours';
      const shown = ours ? [model.picture().lit, model.points, model.on, model.brightness, model.showsUnwritten] : [];
      const summary = ({ command, ...rest }, more) => JSON.stringify([at, command?.bytes, rest, ...more]);
      followed.push(summary(reading, look ? [lit, look.points, on, brightness, look.showsUnwritten] : []));
      asked.push(summary(expected, shown));
      if (at % 50 === 49) expect([chip.model.ram, chip.model.state.pointer]).toEqual([model.ram, model.state.pointer]);
    }
    expect(followed).toEqual(asked);
  };
  fc.assert(fc.property(repetitiveFrames(spec, 150), fc.constantFrom('power-on', 'unknown'), run), {
    seed: 1,
    numRuns,
  });
});

it('asks the model no more once a driver repeats itself', () => {
  const model = modelAt(builtinSpec('vk1q60'), 'power-on');
  const chip = new FollowedChip(model);
  const asked = vi.spyOn(model, 'frame');
  for (let value = 0; value < 256; value++) chip.take({ ...PLAIN, bytes: [0x68, value] }, false);
  expect([asked.mock.calls.length, chip.model.ram]).toEqual([2, [0xff, null, null, null]]);
});

it('forgets its answers in the end, and goes on right', () => {
  const model = modelAt(builtinSpec('vk16d32aq'), 'lit');
  const chip = new FollowedChip(model);
  const send = (...bytes) => chip.take({ ...PLAIN, bytes }, false);
  for (const value of [1, 2]) send(0x84, 0x00, value);
  // Frames for 100 other addresses, of 70 lengths and three endings: each is new.
  for (let at = 0; at < 21_000; at++) {
    const bytes = [0x10 + (at % 100), ...Array(Math.floor(at / 100) % 70).fill(0)];
    chip.take({ ...PLAIN, bytes, ending: ['closed', 'restart', 'cut'][Math.floor(at / 7000)] }, false);
  }
  const asked = vi.spyOn(model, 'frame');
  for (const value of [3, 4]) send(0x84, 0x00, value);
  expect([asked.mock.calls.length, chip.model.ram[0]]).toEqual([1, 4]);
});
