import { expect, it } from 'vitest';
import { BOARDS, findPin } from './board.ts';

it.each([
  ['uno', 'D8', 'D8', 'B0'],
  ['uno', 'pb0', 'D8', 'B0'],
  ['uno', '13', 'D13', 'B5'],
  ['uno', 'D18', 'A4', 'C4'],
  ['nano', 'SCL', 'A5', 'C5'],
  ['nano', 'PB6', 'PB6', 'B6'],
  ['mega', 'D8', 'D8', 'H5'],
  ['mega', 'D30', 'D30', 'C7'],
  ['mega', 'SDA', 'D20', 'D1'],
  ['mega', 'MOSI', 'D51', 'B2'],
  ['mega', 'A15', 'A15', 'K7'],
] as const)('on the %s, %s is %s', (id, given, name, place) => {
  expect(findPin(BOARDS[id], given)).toEqual({ name, port: place[0], bit: Number(place[1]) });
});

it.each(['D22', 'A6', 'PA0', 'PB8', '', 'constructor'])('an Uno has no pin "%s"', (name) => {
  expect(() => findPin(BOARDS.uno, name)).toThrow('Use D0 to D13, A0 to A5');
});
