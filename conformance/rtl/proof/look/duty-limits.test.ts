import { expect, it } from 'vitest';
import { Chip } from '../../../../model/chip.ts';
import { builtinSpec } from '../../../../spec/builtin.ts';
import { dutyLimits } from './duty-limits.ts';

/** Whether each code's on-times, out of a slot of 128, lie inside the limits that are made from them. */
function keeps(chip: string, onTimes: readonly (number | number[])[]): boolean[] {
  const scans = onTimes
    .map((each) => [each].flat())
    .map((times) => ({ periodTicks: 256, slot: 128, turns: times.map(() => 1), onTimes: times }));
  return dutyLimits(Chip.of(builtinSpec(chip)), 0, scans).map(({ grids }, rank) =>
    grids.every(({ least, most }, grid) => {
      const time = scans[rank]?.onTimes[grid] as number;
      return least <= time && time <= most;
    }),
  );
}

it('admits a duty up to 1/32 from the sheet, and grids up to 1/32 apart', () => {
  expect(keeps('vk1624', [4, 20, [30, 34], 80, 88, 96, 104, 112])).not.toContain(false);
  expect(keeps('vk1624', [3, 21, [29, 34], 80, 88, 96, 104, 112]).slice(0, 4)).toEqual([false, false, false, true]);
});

it('admits any duties that rise, where the sheet gives only their order', () => {
  expect(keeps('vk1q60', [1, 4, 7, 10, 50, 53, 100, 128])).not.toContain(false);
  expect(keeps('vk1q60', [1, 4, 7, 10, 50, 50, 100, 128])).toEqual([true, true, true, true, false, false, true, true]);
});
