import type { Chip } from '../../../../model/chip.ts';
import { bandsOf } from '../../../../spec/brightness-bands.ts';
import { DEFAULT_RESOLUTION } from '../../../dut/dut.ts';
import type { Scan } from './scan.ts';

/** Two grids that are both this near to one duty keep the rule that all grids have the same. */
const MOST_DEVIATION = 1 / 64;
const ROUNDING = 1e-9;

/** The half ticks for which each grid may light its LEDs in one period, in one layout and at one brightness code. */
export interface DutyLimits {
  readonly layout: number;
  readonly code: number;
  readonly periodTicks: number;
  readonly grids: readonly { readonly least: number; readonly most: number }[];
}

/**
 * Limits round the measured duties that keep every rule of the brightness: each lies inside its band, and clear of its
 * neighbours where the order is a rule. `scans` go from the dimmest code to the brightest. A measured duty that breaks
 * a rule is outside its own limits.
 */
export function dutyLimits(chip: Chip, layout: number, scans: readonly Scan[]): DutyLimits[] {
  const middles = scans.map(({ onTimes, turns, slot }) => {
    const duties = onTimes.flatMap((time, grid) => (time > 0 ? [time / (turns[grid] as number) / slot] : []));
    return (Math.min(...duties) + Math.max(...duties)) / 2;
  });
  return scans.map(({ periodTicks, turns, slot }, rank) => {
    const code = chip.brightnessCodes[rank] as number;
    const middle = middles[rank] as number;
    const roomTo = (side: -1 | 1): number => {
      const neighbour = chip.rules.of.brightnessOrder ? middles[rank + side] : undefined;
      const gap = neighbour === undefined ? 1 : side * (neighbour - middle);
      return Math.min(MOST_DEVIATION, (gap - leastRise(chip)) / 2 - 2 * ROUNDING);
    };
    const bands = bandsOf(chip.spec, code).filter(({ rule }) => rule !== undefined);
    const lowest = Math.max(middle - roomTo(-1), ...bands.map(({ min }) => min)) - ROUNDING;
    const highest = Math.min(middle + roomTo(1), ...bands.map(({ max }) => max)) + ROUNDING;
    const grids = turns.map((count) => ({
      least: Math.ceil(lowest * slot * count),
      most: Math.floor(highest * slot * count),
    }));
    return { layout, code, periodTicks, grids };
  });
}

/** A step counts as a rise when the simulation could tell it. With finer steps than that, any rise counts. */
function leastRise({ brightnessCodes }: Chip): number {
  return DEFAULT_RESOLUTION < 1 / brightnessCodes.length ? DEFAULT_RESOLUTION : 0;
}
