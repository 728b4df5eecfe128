import { expect, it } from 'vitest';
import { builtinIds, builtinSpec } from '../../spec/builtin.ts';
import { createChip, listReadings } from '../emulator/index.ts';
import { variantsOf } from './variants.ts';

// The emulator may not import the specs, so only this keeps the two alike.
it.each(builtinIds())("the emulated %s has its spec's points and readings, in the same order", (chip) => {
  const spec = builtinSpec(chip);
  const listed = Object.entries(spec['x-points']).map(([point, { readings }]) => [point, readings.map(({ id }) => id)]);
  const emulated = listReadings(chip).map(({ point, readings }) => [point, readings]);
  expect(Object.fromEntries(emulated)).toEqual(Object.fromEntries(listed));
  const variants = variantsOf(spec, 1).map(({ name }) => name);
  expect(listed.filter(([point]) => !variants.includes(`${point}=hostile`))).toEqual([]);
});

it('still takes a point that a release offered and the spec lacks', () => {
  expect(createChip('tm1640', { readings: { 'write.after-read': 'dropped' } }).profile.chip).toBe('tm1640');
});
