import { isLegible, NUMERALS, STROKES } from '../font.ts';
import { countBits } from './matrix.ts';
import { STROKE_COUNT } from './segment-walk.ts';

interface Coincidence {
  /** The different shapes that the digits show, all of them legible. */
  readonly shapes: readonly number[];
  /** How many lanes are ever lit on the digits. */
  readonly lanes: number;
  readonly digitRows: number;
  readonly iconRows: number;
}

/**
 * How many wirings would be expected to read this well if the same numbers of LEDs were lit at random. With thousands
 * of wirings to choose from, a few shapes are nearly always legible in one of them.
 */
export function chanceOf({ shapes, lanes, digitRows, iconRows }: Coincidence): number {
  // A bar graph is far from random, and reads as 1, 7, 3, 9, 8 in some wiring.
  if (shapes.every((one) => shapes.every((other) => [one, other].includes(one & other)))) return 1;
  const segmentOrders = arrangements(Math.max(lanes, STROKE_COUNT), Math.min(lanes, STROKE_COUNT));
  const rowChoices = arrangements(digitRows + iconRows, iconRows) / arrangements(iconRows, iconRows);
  const unseen = new Set(Array.from({ length: STROKES + 1 }, (_, shape) => shape));
  let chance = segmentOrders * rowChoices;
  for (const shape of shapes) {
    const alike = [...unseen].filter((other) => countBits(other) === countBits(shape));
    const asGood = alike.filter(NUMERALS.includes(shape) ? (other): boolean => NUMERALS.includes(other) : isLegible);
    chance *= asGood.length / alike.length;
    unseen.delete(shape);
  }
  return chance;
}

/** The ways to pick `count` of `total` things in order. */
function arrangements(total: number, count: number): number {
  return count === 0 ? 1 : total * arrangements(total - 1, count - 1);
}
