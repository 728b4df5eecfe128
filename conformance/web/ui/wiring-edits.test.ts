import { expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import { wiringOf } from '../jobs/settings.ts';
import { wiringFileOf, withDigit, withSegment } from './wiring-edits.ts';

const spec = builtinSpec('tm1638');

it.each([
  undefined,
  'common-anode',
  { segments: ['GRID2', null, 'GRID1'] },
  { digits: ['grid3', 'GRID1'] },
  { digits: ['GRID2', 'GRID1'], segments: { b: 'SEG4', dp: 'SEG1' }, points: { GRID2: 'GRID5+SEG4' } },
])('the wiring %j is spelt out as the same LEDs', (wiring) => {
  const file = wiringFileOf(spec, { wiring });
  expect(wiringOf(spec, { wiring: file }).digits).toEqual(wiringOf(spec, { wiring }).digits);
});

it('a pin that is in use changes places, and no pin removes', () => {
  const file = { digits: ['GRID1', 'GRID2'], segments: { a: 'SEG1', b: 'SEG2' } };
  expect(withDigit(file, 0, 'GRID2').digits).toEqual(['GRID2', 'GRID1']);
  expect(withDigit(file, 2, 'GRID1').digits).toEqual(['GRID2', 'GRID1']);
  expect(withDigit(withDigit(file, 0, ''), 0, '').digits).toEqual(['GRID2']);
  expect(withSegment(file, 'a', 'SEG2').segments).toEqual({ a: 'SEG2', b: 'SEG1' });
  expect(withSegment(file, 'a', '').segments).toEqual({ b: 'SEG2' });
});
