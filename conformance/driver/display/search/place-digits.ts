import { countBits } from '../../../../spec/base/count-bits.ts';
import type { ExpectedDigit } from '../expected-text.ts';
import { POINT } from '../font.ts';
import { SEGMENT_NAMES } from '../wiring-map.ts';
import { has, type Matrix, type Row } from './matrix.ts';

const MOST_STEPS = 400_000;
const MOST_PLACEMENTS = 720;

/** An assignment of a text's digits to commons, under which some order of the segments shows that text. */
export interface Placement {
  readonly matrix: Matrix;
  /** The common of each digit, leftmost first. */
  readonly digits: readonly number[];
  /** For each of a to g and the point, the mask of the lanes that it may be on. */
  readonly candidates: readonly number[];
  /** A bit for each segment that the text lights. */
  readonly needed: number;
  /** How many digits are drawn in a shape other than their character's first. */
  readonly variants: number;
}

/** Lists the placements of a text in the last picture. `exhaustive` is false if there are too many to list. */
export function placeDigits(matrix: Matrix, text: readonly ExpectedDigit[]): [found: Placement[], exhaustive: boolean] {
  const { rows, lanes } = matrix;
  let stepsLeft = MOST_STEPS;
  const placements: Placement[] = [];
  const isOver = (): boolean => stepsLeft < 0 || placements.length >= MOST_PLACEMENTS;
  // A digit of any shape rules nothing out, so it is placed last, where it does not multiply the dead ends.
  const isWild = (at: number): number => Number(text[at]?.shapes === undefined);
  const order = text.map((_, at) => at).sort((one, other) => isWild(one) - isWild(other));

  const extend = (sofar: Placement, depth: number): void => {
    const at = order[depth];
    if (at === undefined) {
      placements.push(sofar);
      return;
    }
    const deadEnds: Row[] = [];
    for (const common of nearestFirst(sofar, at, order[depth - 1])) {
      const row = rows[common] as Row;
      if (isOver()) return;
      if (deadEnds.some(({ lit, unknown }) => lit === row.lit && unknown === row.unknown)) continue;
      const before = placements.length;
      for (const narrowed of narrowings(sofar, row, text[at] as ExpectedDigit)) {
        if (--stepsLeft < 0 || !hasEnoughLanes(narrowed)) continue;
        extend({ ...narrowed, digits: sofar.digits.with(at, common) }, depth + 1);
      }
      if (placements.length === before) deadEnds.push(row);
    }
  };
  const candidates = SEGMENT_NAMES.map(() => (2 ** lanes.length - 1) | 0);
  if (text.length <= rows.length) extend({ matrix, digits: text.map(() => -1), candidates, needed: 0, variants: 0 }, 0);
  return [placements, !isOver()];
}

/** Orders the free commons. Neighbouring digits are mostly on neighbouring pins, so those are tried first. */
function nearestFirst({ matrix, digits }: Placement, at: number, previous: number | undefined): number[] {
  const free = matrix.rows.map((_, common) => common).filter((common) => !digits.includes(common));
  if (previous === undefined) return free;
  const miss = (common: number): number =>
    Math.abs(Math.abs(common - (digits[previous] as number)) - Math.abs(at - previous));
  return free.sort((one, other) => miss(one) - miss(other));
}

/** What is left of the candidates if this row is this digit, for each shape that the digit may have. */
function narrowings(sofar: Placement, row: Row, { shapes, point }: ExpectedDigit): Placement[] {
  const { candidates, needed, variants } = sofar;
  const dark = ~(row.lit | row.unknown);
  const pointBit = point ? POINT : 0;
  if (shapes === undefined) {
    const narrowed = candidates.map((mask, segment) => (has(pointBit, segment) ? mask & row.lit : mask));
    return [{ ...sofar, candidates: narrowed, needed: needed | pointBit }];
  }
  return [...new Set(shapes)].map((shape, nth) => ({
    ...sofar,
    candidates: candidates.map((mask, segment) => mask & (has(shape | pointBit, segment) ? row.lit : dark)),
    needed: needed | shape | pointBit,
    variants: variants + Math.min(nth, 1),
  }));
}

/** Hall's condition: lit segments that are confined to the same lanes need as many lanes as there are of them. */
function hasEnoughLanes({ candidates, needed }: Placement): boolean {
  const lit = candidates.filter((_, segment) => has(needed, segment));
  return lit.every((mask) => lit.reduce((count, other) => count + Number((other & ~mask) === 0), 0) <= countBits(mask));
}
