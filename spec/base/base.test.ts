import { expect, it } from 'vitest';
import { columns } from './columns.ts';
import { Dice } from './dice.ts';
import { printable } from './printable.ts';
import { didYouMean } from './suggest.ts';

it('throws the same dice for one seed, and every face', () => {
  const throws = (seed: number) => {
    const dice = new Dice(seed);
    return Array.from({ length: 100 }, () => dice.pick([1, 2, 3, 4, 5, 6]));
  };
  expect(throws(7)).toEqual(throws(7));
  expect(throws(7)).not.toEqual(throws(8));
  expect(new Set(throws(7))).toEqual(new Set([1, 2, 3, 4, 5, 6]));
});

it('makes outside text safe and short', () => {
  expect(printable('a\x1b\n\u202Eb')).toBe('a\\u{1b}\\u{a}\\u{202e}b');
  expect(printable('abcdef', 3)).toBe('abc…');
});

it('suggests only a word that is near', () => {
  expect(didYouMean('TM1683', ['tm1638', 'ch455'])).toBe(' Did you mean tm1638?');
  expect(didYouMean('max7219', ['tm1638', 'ch455'])).toBe('');
});

it('lines up columns with no trailing space', () => {
  const rows = [
    ['a', 'b'],
    ['long', ''],
  ];
  expect(columns(rows, '  ')).toEqual(['  a     b', '  long']);
});
