import { countBits } from '../../../../spec/base/count-bits.ts';
import { POINT } from '../font.ts';
import { SEGMENT_NAMES } from '../wiring-map.ts';
import { type DigitLayout, lanesIn, type Matrix, maskOf, NO_LANE, type Row, union } from './matrix.ts';
import { equivalentLanes, walkSegments } from './segment-walk.ts';
import { chanceOf, ILLEGIBLE, kindOf, NUMERAL, STROKE_COUNT, shapeOf, shapesIn } from './shapes.ts';

const MOST_STEPS = 3_000_000;
/** A digit has no more shapes than this, so a row with more shows a picture or noise. */
export const MOST_VALUES_A_ROW = 64;
const FEWEST_VALUES = 4;
const FEWEST_DECISIVE = 3;
/** The least share of all values that must be numerals. */
const LEAST_SHARE = 0.4;
/** A wiring is suggested only if LEDs that show no digits would fit one as well less often than this. */
const MOST_CHANCE = 0.01;

interface Fit {
  readonly lanes: readonly number[];
  /** How many values are numerals, in the rows that are wholly legible. */
  readonly numerals: number;
}

/** The wiring with which every picture is legible, if the pictures are varied enough for that to mean something. */
export function fitHistory(matrices: readonly Matrix[]): DigitLayout | undefined {
  const found = matrices.flatMap((matrix) => fitMatrix(matrix) ?? []);
  return found.sort((one, other) => one.chance - other.chance)[0]?.layout;
}

function fitMatrix(matrix: Matrix): { layout: DigitLayout; chance: number } | undefined {
  const { rows } = matrix;
  if (rows.some(({ values }) => values.length > MOST_VALUES_A_ROW)) return undefined;
  const [best, ...others] = bestFits(matrix);
  if (best === undefined) return undefined;
  const digitRows = rows.filter((row) => isDigit(shapesIn(row.values, best.lanes)));
  const iconRows = rows.filter((row) => row.values.length > 0 && !digitRows.includes(row));
  if (iconRows.some((row) => isMostlyNumerals(shapesIn(row.values, best.lanes)))) return undefined;

  const values = digitRows.flatMap((row) => row.values);
  const everLit = union(values);
  const chance = chanceOf(shapesIn(values, best.lanes), countBits(everLit), digitRows.length, iconRows.length);
  if (chance > MOST_CHANCE || iconRows.length > digitRows.length) return undefined;

  // A row with few values may be icons that are a numeral by luck, so only the others can rule a wiring out.
  const decisive = digitRows.flatMap((row) => (row.values.length >= FEWEST_DECISIVE ? row.values : []));
  const numeralsWith = ({ lanes }: Fit): number => countNumerals(decisive.map((mask) => shapeOf(mask, lanes)));
  const alternatives = others.filter((fit) => numeralsWith(fit) >= numeralsWith(best));
  const spare = lanesIn(everLit & ~maskOf(best.lanes));
  const equivalents = equivalentLanes(values, [(2 ** matrix.lanes.length - 1) | 0]);
  const open = best.lanes.map(
    (lane, segment) =>
      countBits(equivalents[lane] ?? 0) !== 1 || alternatives.some(({ lanes }) => lanes[segment] !== lane),
  );
  const pointIsOpen = spare.length !== 1 || alternatives.some(({ lanes }) => lanes.includes(spare[0] as number));
  const openSegments = union(open.map((isOpen, segment) => Number(isOpen) << segment)) | (pointIsOpen ? POINT : 0);
  const digits = inReadingOrder(matrix, digitRows, best.lanes);
  // Digits are as legible in one order as in another.
  const openDigits = digits.length > 1 ? digits : [];
  return { layout: { matrix, digits, lanes: [...best.lanes, spare[0] ?? NO_LANE], openSegments, openDigits }, chance };
}

/** Lists the best order of the segments, then those within one numeral of it. It is empty if the steps run out. */
function bestFits({ rows, lanes, usualLanes }: Matrix): Fit[] {
  const values = rows.flatMap((row) => row.values);
  if (new Set(values.filter((mask) => countBits(mask) > 1)).size < FEWEST_VALUES) return [];
  if (lanes.length < STROKE_COUNT) return [];
  const fits: Fit[] = [];
  // Icons are a small part of a display. If most values are not numerals, the rest are numerals only by accident.
  let least = Math.max(FEWEST_VALUES, values.length * LEAST_SHARE);
  const visit = (placed: readonly number[], shapes: Uint8Array): boolean => {
    const isWhole = placed.length === STROKE_COUNT;
    let [numerals, start] = [0, 0];
    for (const row of rows) {
      const end = start + row.values.length;
      let own = 0;
      for (let at = start; at < end && own >= 0; at++) {
        const kind = kindOf(shapes[at] as number, placed.length);
        if (kind === ILLEGIBLE) own = -1;
        else if (kind === NUMERAL && !(isWhole && shapes[at] === 0)) own++;
      }
      numerals += Math.max(0, own);
      start = end;
    }
    if (numerals < least) return false;
    if (isWhole) {
      fits.push({ lanes: [...placed], numerals });
      least = Math.max(least, numerals - 1);
    }
    return true;
  };
  const candidates = SEGMENT_NAMES.map(() => (2 ** lanes.length - 1) | 0);
  const left = walkSegments({ values, candidates, usualLanes, optional: 0, mostUnfitted: 0, steps: MOST_STEPS, visit });
  if (left < 0) return [];
  return fits.filter(({ numerals }) => numerals >= least).sort((one, other) => other.numerals - one.numerals);
}

function countNumerals(shapes: readonly number[]): number {
  return shapes.filter((shape) => kindOf(shape) === NUMERAL).length;
}

/** A few icons are often a letter by accident, so a row with no numeral must also change as a digit does. */
function isDigit(shapes: readonly number[]): boolean {
  if (shapes.some((shape) => kindOf(shape) === ILLEGIBLE)) return false;
  const numerals = countNumerals(shapes);
  const changing = countBits(union(shapes.map((shape) => shape ^ (shapes[0] as number))));
  return (numerals > 0 && numerals === shapes.length) || changing > 1;
}

/** Such a row is a digit that is illegible at times, and to call it icons would hide that. */
function isMostlyNumerals(shapes: readonly number[]): boolean {
  const numerals = countNumerals(shapes);
  return numerals >= 3 && 2 * numerals > shapes.length;
}

/**
 * On a clock, a counter or a gauge, a digit changes far more often than the one to its left. Digits that change about
 * as often as each other keep the order of their pins, counting the way that the others do.
 */
function inReadingOrder({ rows }: Matrix, digitRows: readonly Row[], lanes: readonly number[]): number[] {
  const strokes = maskOf(lanes);
  const changes = digitRows.map(
    ({ history }) => history.filter((mask, at) => ((mask ^ (history[at - 1] ?? mask)) & strokes) !== 0).length,
  );
  const sorted = changes.toSorted((one, other) => one - other);
  const leaps = sorted.filter((count, at) => at > 0 && count > 0 && count >= 2 * (sorted[at - 1] as number));
  const paces = changes.map((count) => leaps.filter((leap) => count >= leap).length);
  const slope = paces.reduce((sum, pace, at) => sum + pace * (2 * at + 1 - paces.length), 0);
  return digitRows
    .map((row, at) => ({ common: rows.indexOf(row), pace: paces[at] as number }))
    .sort((one, other) => one.pace - other.pace || (slope < 0 ? -1 : 1) * (one.common - other.common))
    .map(({ common }) => common);
}
