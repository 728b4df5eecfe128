import { expect, it } from 'vitest';
import { sevenSegmentDigits } from './digits.ts';
import { ledMatrix } from './led-matrix.ts';

it('draws lit, dark, unknown and highlighted LEDs, and skips holes', () => {
  const segments = ['SEG1', null, 'SEG3', 'DP'];
  expect(ledMatrix({ lit: [0b0001, 0b0100], known: [-1, 0b0111], segments, highlight: [0b0100] })).toEqual([
    'SEG    1  3 DP ',
    'GRID1  ● [·] · ',
    'GRID2  ·  ●  ? ',
  ]);
});

it('shows a lit bit that has no pin', () => {
  expect(ledMatrix({ lit: [0b10], segments: ['SEG1'] })).toEqual(['SEG    1  - ', 'GRID1  ·  ● ']);
});

it('draws digits with their points and unknown segments', () => {
  const digits = [
    { lit: 0xdb, unknown: 0 },
    { lit: 0x06, unknown: 0x01 },
  ];
  expect(sevenSegmentDigits(digits)).toEqual([' _    ?', ' _|    |', '|_ .   |']);
});
