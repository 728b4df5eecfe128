import { countBits } from '../../../../spec/base/count-bits.ts';
import { isLegible, NUMERALS, STROKES } from '../font.ts';
import { has } from './matrix.ts';

/** Segments a to g. The point is no part of a shape. */
export const STROKE_COUNT = 7;

/** What a shape reads as, the likeliest on a display first. A dark digit counts as a numeral. */
export const [NUMERAL, LETTER, ILLEGIBLE] = [0, 1, 2];

/** A binary tree in an array. Its leaves are the 128 shapes, and a branch holds the best of its leaves. */
const KINDS = new Uint8Array(2 << STROKE_COUNT).fill(ILLEGIBLE);
for (let shape = 0; shape < 1 << STROKE_COUNT; shape++) {
  const kind = shape === 0 || NUMERALS.includes(shape) ? NUMERAL : isLegible(shape) ? LETTER : ILLEGIBLE;
  for (let placed = 0; placed <= STROKE_COUNT; placed++) {
    const node = (1 << placed) | (shape & ((1 << placed) - 1));
    KINDS[node] = Math.min(KINDS[node] as number, kind);
  }
}

/** What a shape reads as or, when only its first `placed` segments are known, the best that it can still become. */
export function kindOf(shape: number, placed = STROKE_COUNT): number {
  return KINDS[(1 << placed) | shape] as number;
}

/** The shape that a row's mask makes on segments a to g. */
export function shapeOf(mask: number, lanes: readonly number[]): number {
  return lanes.slice(0, STROKE_COUNT).reduce((shape, lane, at) => (has(mask, lane) ? shape | (1 << at) : shape), 0);
}

/** The different shapes that the masks make, except the dark one. */
export function shapesIn(masks: readonly number[], lanes: readonly number[]): number[] {
  return [...new Set(masks.map((mask) => shapeOf(mask, lanes)))].filter((shape) => shape !== 0);
}

/**
 * How many wirings would be expected to read this well if the same numbers of LEDs were lit at random. With thousands
 * of wirings to choose from, a few shapes are nearly always legible in one of them. `shapes` are the different ones that
 * the digits show, and `lanes` counts the lanes that are ever lit on them.
 */
export function chanceOf(shapes: readonly number[], lanes: number, digitRows: number, iconRows: number): number {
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
