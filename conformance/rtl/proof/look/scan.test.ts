import { expect, it } from 'vitest';
import { FALSE, TooLargeError, TRUE } from '../logic/aig.ts';
import { blockOf } from '../logic/block.ts';
import { sum, wordOf } from '../logic/words.ts';
import { watchScan } from './scan.ts';

/** Two grids of one LED, which take turns by the top bit of a counter that is this wide. */
function watch(width: number, lit: number[]): ReturnType<typeof watchScan> {
  const tick = blockOf(width, (aig, count) => sum(aig, count, [TRUE]).slice(0, width));
  const leds = blockOf(width, (_, count) => [TRUE, FALSE, TRUE, FALSE].map((bit) => bit ^ (count.at(-1) as number)));
  const idle = { tick, leds, segs: 1, grids: 2, places: [], stateOf: () => [] };
  return watchScan(idle, wordOf(0, width), { lit, known: [1, 1] }, new AbortController().signal);
}

it('tells a scan that is too long to follow from one that shows a wrong picture', async () => {
  expect(await watch(10, [1, 1])).toMatchObject({ periodTicks: 1024 });
  expect(await watch(8, [1, 0])).toBeUndefined();
  await expect(watch(24, [1, 1])).rejects.toThrow(TooLargeError);
});
