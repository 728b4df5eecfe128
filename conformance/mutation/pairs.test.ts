import { expect, it } from 'vitest';
import { builtinSpec } from '../../spec/builtin.ts';
import { planFor } from './mutate.ts';
import { scorePair } from './pairs.ts';

it.each([
  ['fail', 'fail', 'found'],
  ['fail', 'untested', 'found'],
  ['fail', 'pass', 'missed'],
  ['pass', 'untested', 'missed'],
])('a run that gives %s, with a broken rule at %s, is %s', (verdict, status, outcome) => {
  const rules = [
    { id: 'broken', status },
    { id: 'sound', status: 'pass' },
  ];
  expect(scorePair({ verdict, rules }, ['broken'])).toMatchObject({ outcome, rules: { broken: status } });
});

it('the seed draws different pairs, of faults that the level aims at', () => {
  const drawn = (seed) =>
    planFor(builtinSpec('vk1q60'), seed, { level: 'quick', pairs: 200 }).pairs.map(({ name }) => name);
  expect(new Set(drawn(1)).size).toBe(200);
  expect(drawn(1)).toEqual(drawn(1));
  expect(drawn(2)).not.toEqual(drawn(1));
  expect(drawn(1).filter((name) => /idle|leaks-low/.test(name))).toEqual([]);
});
