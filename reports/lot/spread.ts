import type { BrightnessPoint } from '../record/chip-record.ts';
import { grouped } from './grouped.ts';
import type { Lot } from './lot.ts';

/** One measured quantity across the parts of a lot. */
export interface Spread {
  readonly samples: number;
  readonly lowest: number;
  readonly highest: number;
  readonly mean: number;
  /** The sample standard deviation, which one part does not have. */
  readonly deviation: number | undefined;
  /** How many parts lie beyond the limits. */
  readonly outside: number;
}

export interface LevelSpread extends Spread, Omit<BrightnessPoint, 'observed'> {}

export interface TimingSpread extends Spread {
  readonly rule: string;
  readonly limitNs: number;
  readonly borrowed: boolean;
}

/** One for each brightness code that was measured, from dimmest to brightest. */
export function levelSpreads({ samples }: Lot): LevelSpread[] {
  const points = samples.flatMap(({ counted }) => counted.brightness.points);
  return grouped(points, ({ code }) => code).flatMap((ofCode) => {
    const { observed: _observed, ...point } = ofCode[0];
    const values = ofCode.flatMap(({ observed }) => observed ?? []);
    const outside = values.filter((value) => value < (point.min ?? value) || value > (point.max ?? value)).length;
    return values.length > 0 ? [{ ...point, ...spreadOf(values, outside) }] : [];
  });
}

export function timingSpreads({ samples }: Lot): TimingSpread[] {
  const margins = samples.flatMap(({ counted }) => counted.timing ?? []);
  return grouped(margins, ({ rule }) => rule).flatMap((ofRule) => {
    const { rule, limitNs, borrowed = false } = ofRule[0];
    const values = ofRule.flatMap(({ worstNs }) => worstNs ?? []);
    const outside = ofRule.filter(({ outcome }) => outcome === 'broken').length;
    return values.length > 0 ? [{ rule, limitNs, borrowed, ...spreadOf(values, outside) }] : [];
  });
}

function spreadOf(values: readonly number[], outside: number): Spread {
  const lowest = values.reduce((low, value) => Math.min(low, value));
  const highest = values.reduce((high, value) => Math.max(high, value));
  // Summing the distances from the lowest keeps the deviation of equal values at exactly 0.
  const mean = lowest + values.reduce((sum, value) => sum + (value - lowest), 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const deviation = values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : undefined;
  return { samples: values.length, lowest, highest, mean, deviation, outside };
}
