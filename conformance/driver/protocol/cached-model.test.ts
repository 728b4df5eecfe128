import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { DisplayLog } from '../display/display-log.ts';
import { presetWiring } from '../display/wiring-map.ts';
import { repetitiveFrames } from '../testing/traffic.ts';
import { CachedModel } from './cached-model.ts';
import { modelAt } from './chip-start.ts';
import { FrameParser } from './frame-parser.ts';

const PLAIN = { startNs: 0, endNs: 0, acks: '', cut: undefined, joinedLate: false, ending: 'closed', clipped: false };
const numRuns = Number(process.env.SEGCHECK_FUZZ_RUNS ?? effort(3, 40));

/** A user's spec may list any reading first, such as one that runs data as commands. */
function withReadingsTurned(spec, turns) {
  const points = Object.entries(spec['x-points']).map(([id, point]) => {
    const readings = point.readings.map((_, at) => point.readings[(at + turns) % point.readings.length]);
    return [id, { ...point, readings }];
  });
  return { ...spec, 'x-points': Object.fromEntries(points) };
}

const VINKA = ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'];
const specs = [
  ...effort([...VINKA, 'tm1618', 'tm1637', 'tm1640', 'ch455'], builtinIds())
    .map((id) => [id, builtinSpec(id)])
    .filter(([, spec]) => !spec['x-provisional']),
  ...VINKA.flatMap((id) =>
    [1, 2, 3].map((turns) => [`${id} with reading ${turns + 1} first`, withReadingsTurned(builtinSpec(id), turns)]),
  ),
];

it.each(specs)('makes of each frame what the model does: %s', (_, spec) => {
  const run = (frames, start) => {
    const model = modelAt(spec, start);
    const parser = new FrameParser(model);
    const chip = new CachedModel(modelAt(spec, start));
    const display = new DisplayLog(model.chip, presetWiring(spec), chip.displayState().view, chip.ram);
    model.picture();
    const [cached, modelled] = [[], []];
    for (const [at, frame] of frames.entries()) {
      if (at === frames.length - 20) {
        chip.power();
        model.power();
        model.picture();
      }
      const restarted = frames[at - 1]?.ending === 'restart';
      const { parsed, shown: after } = chip.apply(frame, restarted);
      const { lit, on, brightness } = after ? display.peek(after.view, chip.ram) : {};
      const expected = parser.parse(frame, restarted);
      const ours = expected.kind === 'ours';
      const shown = ours ? [model.picture().lit, model.points, model.on, model.brightness, model.showsUnwritten] : [];
      const summary = ({ command, ...rest }, more) => JSON.stringify([at, command?.bytes, rest, ...more]);
      cached.push(summary(parsed, after ? [lit, after.points, on, brightness, after.unwritten.length > 0] : []));
      modelled.push(summary(expected, shown));
      if (at % 50 === 49) expect([chip.model.ram, chip.model.state.pointer]).toEqual([model.ram, model.state.pointer]);
    }
    expect(cached).toEqual(modelled);
  };
  fc.assert(fc.property(repetitiveFrames(spec, 150), fc.constantFrom('power-on', 'unknown'), run), {
    seed: 1,
    numRuns,
  });
});

it('runs the model no more once a driver repeats itself', () => {
  const model = modelAt(builtinSpec('vk1q60'), 'power-on');
  const chip = new CachedModel(model);
  const modelled = vi.spyOn(model, 'frame');
  for (let value = 0; value < 256; value++) chip.apply({ ...PLAIN, bytes: [0x68, value] }, false);
  expect([modelled.mock.calls.length, chip.model.ram]).toEqual([2, [0xff, null, null, null]]);
});

it('stays right when the cache is full', () => {
  const model = modelAt(builtinSpec('vk1629d'), 'power-on');
  const chip = new CachedModel(model);
  const send = (...bytes) => chip.apply({ ...PLAIN, bytes }, false);
  // Each set of written cells is a new state.
  for (let cells = 0; cells < 4096; cells++) {
    chip.power();
    for (let cell = 0; cell < 12; cell++) if (cells & (1 << cell)) send(0xc0 + cell, 0x01);
    send(0x88 + (cells % 8));
    send(0x40);
  }
  const modelled = vi.spyOn(model, 'frame');
  for (const value of [3, 4, 5]) send(0xce, value);
  expect([modelled.mock.calls.length, chip.model.ram.slice(11)]).toEqual([3, [0x01, null, null, 5, null]]);
});
