import { expect, it } from 'vitest';
import { range } from '../../../../generators/patterns.ts';
import { Aig, FALSE, TRUE } from '../logic/aig.ts';
import { blockOf } from '../logic/block.ts';
import { equals, numberOf, sum, wordOf } from '../logic/words.ts';
import { type Counter, confined, guessCounters } from './counters.ts';

/** Five bits that count from 0 to 4, and a sixth that keeps its value. */
const TICK = blockOf(6, (aig, state) => {
  const count = state.slice(0, 5);
  const next = sum(aig, count, [TRUE]).map((bit) => aig.mux(equals(aig, count, 4), FALSE, bit));
  return [...next.slice(0, 5), ...state.slice(5)];
});
const COUNTER: Counter = { bits: [0, 1, 2, 3, 4], zeros: [3, 4], values: [0, 1, 2, 3, 4] };

it('finds the values of a counter, and takes no setting for one', () => {
  expect(guessCounters(TICK, [wordOf(0, 6)], 20)).toEqual([COUNTER]);
});

it("changes a state only where the counter has none of its values, and only the counter's bits", () => {
  const after = (counter: Counter): number[] =>
    range(8).map((count) => numberOf(confined(new Aig(), wordOf(32 + count, 6), counter)) - 32);
  expect(after(COUNTER)).toEqual([0, 1, 2, 3, 4, 0, 0, 0]);
  expect(after({ ...COUNTER, values: undefined })).toEqual(range(8));
});
