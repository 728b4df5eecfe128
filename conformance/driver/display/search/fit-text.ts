import { countBits } from '../../../../spec/base/count-bits.ts';
import type { ExpectedDigit } from '../expected-text.ts';
import { POINT, STROKES } from '../font.ts';
import { type DigitLayout, has, lanesIn, type Matrix, maskOf, NO_LANE, union } from './matrix.ts';
import { type Placement, placeDigits } from './place-digits.ts';
import { walkSegments } from './segment-walk.ts';
import { ILLEGIBLE, kindOf, LETTER, NUMERAL, STROKE_COUNT, shapesIn } from './shapes.ts';

const MOST_STEPS = 6_000_000;
const MOST_STEPS_A_PLACEMENT = 1_000_000;
/** A history with more shapes than the font has is not legible in any wiring, so more would only cost time. */
const MOST_VALUES = 128;
/** A display that shows this many numerals and no letter is taken to be numeric, so a 7 is not read as a J. */
const MANY_NUMERALS = 6;

/** Each unlikely feature of a wiring has a cost. The cheapest wiring that shows the text is suggested. */
const COST = {
  anyIllegible: 64,
  oddity: 16,
  anyMovedSegment: 8,
  illegible: 6,
  letter: 3,
  jump: 2,
  movedSegment: 1,
  reversal: 1,
  otherWayRound: 1,
};

interface Fit {
  readonly placement: Placement;
  readonly lanes: readonly number[];
  readonly cost: number;
  /** The kind of the worst shape in the history. */
  readonly worst: number;
  /** Counts the unusual shapes in the text, and lanes that light beside a digit as icons. */
  readonly oddities: number;
}

interface TextLayout extends DigitLayout {
  /** The common of each digit of the text. `digits` may have dark ones around them. */
  readonly textDigits: readonly number[];
}

/** The likeliest wiring with which the last picture shows the text. */
export function fitText(matrices: readonly Matrix[], text: readonly ExpectedDigit[]): TextLayout | undefined {
  const found = matrices.map((matrix) => placeDigits(matrix, text));
  const placements = found
    .flatMap(([each]) => each)
    .map((placement) => ({ placement, least: leastCost(placement) }))
    .sort((one, other) => one.least - other.least)
    .map(({ placement }) => placement);
  const best = cheapest(placements);
  if (best === undefined) return undefined;
  const { matrix, digits } = best.placement;
  const open = found.every(([, exhaustive]) => exhaustive) ? leftOpen(best, placements) : undefined;
  const layout = { matrix, digits, lanes: best.lanes, openSegments: STROKES | POINT, openDigits: digits, ...open };
  return { ...withDarkDigits(layout), textDigits: digits };
}

function cheapest(placements: readonly Placement[]): Fit | undefined {
  let stepsLeft = MOST_STEPS;
  let best: Fit | undefined;
  const keepIfBetter = (fit: Fit, isWhole: boolean): boolean => {
    if (best && fit.cost >= best.cost) return false;
    if (isWhole) best = fit;
    return true;
  };
  for (const placement of placements) {
    if (stepsLeft < 0 || (best && leastCost(placement) >= best.cost)) break;
    const steps = Math.min(stepsLeft, MOST_STEPS_A_PLACEMENT);
    stepsLeft -= steps - eachFit(placement, steps, keepIfBetter);
  }
  return best;
}

/**
 * Finds the segments and digits that differ among the wirings that fit the evidence as well as the best one. Being
 * more usual does not count as evidence. Returns undefined if the steps run out.
 */
function leftOpen(best: Fit, placements: readonly Placement[]): Partial<DigitLayout> | undefined {
  let stepsLeft = MOST_STEPS;
  const { matrix, digits } = best.placement;
  const values = valuesOf(best.placement);
  const worstAllowed = Math.max(best.worst, shapesIn(values, best.lanes).length >= MANY_NUMERALS ? NUMERAL : LETTER);
  // A point that never lights may be on any lane, or not fitted at all.
  let openSegments = has(union(values), best.lanes[STROKE_COUNT] as number) ? 0 : POINT;
  const openDigits = new Set<number>();
  const findAlternative = (placement: Placement): boolean => {
    let found = false;
    stepsLeft = eachFit(placement, stepsLeft, ({ lanes, worst, oddities }, isWhole) => {
      if (found || oddities > best.oddities || worst > worstAllowed) return false;
      if (!isWhole) return true;
      const turned = placement.matrix !== matrix;
      found = true;
      openSegments |= union(lanes.map((lane, at) => (turned || lane !== best.lanes[at] ? 1 << at : 0)));
      for (const [at, common] of digits.entries())
        if (turned || placement.digits[at] !== common) openDigits.add(common);
      return true;
    });
    return found;
  };
  for (const placement of placements) {
    if (stepsLeft < 0) return undefined;
    if (!findAlternative(placement)) continue;
    for (const [segment, lane] of best.lanes.entries()) {
      if (has(openSegments, segment)) continue;
      const others = (placement.candidates[segment] as number) & ~maskOf([lane]);
      findAlternative({ ...placement, candidates: placement.candidates.with(segment, others) });
    }
  }
  return stepsLeft < 0 ? undefined : { openSegments, openDigits: digits.filter((common) => openDigits.has(common)) };
}

/** Does `walkSegments` for a placement. `take` gets each order of the segments, or the lowest cost of a partial one. */
function eachFit(placement: Placement, steps: number, take: (fit: Fit, isWhole: boolean) => boolean): number {
  const { candidates, needed, variants, matrix } = placement;
  const { usualLanes } = matrix;
  const values = valuesOf(placement);
  const everLit = union(values);
  const pointLanes = candidates[STROKE_COUNT] as number;
  const fixedCost = orderCost(placement);
  // Leaving a segment out would hide what is illegible, so it is allowed only when the lanes run out.
  const optional = STROKES & ~needed;
  const mostUnfitted = countBits(optional) - countBits(union(candidates.filter((_, at) => has(optional, at))));

  const visit = (strokes: readonly number[], shapes: Uint8Array): boolean => {
    const isWhole = strokes.length === STROKE_COUNT;
    const taken = maskOf(strokes);
    const free = pointLanes & ~taken;
    if (needed & POINT && free === 0) return false;
    const lanes = isWhole ? [...strokes, pointLane(free, everLit, usualLanes[STROKE_COUNT] as number)] : strokes;
    const lanesToCome = STROKE_COUNT + 1 - lanes.length;
    const oddities = variants + Math.max(0, countBits(everLit & ~maskOf(lanes)) - lanesToCome);
    const moved = strokes.reduce((count, lane, at) => count + Number(lane !== usualLanes[at]), 0);
    let [letters, illegible] = [0, 0];
    for (let at = 0; at < shapes.length; at++) {
      const kind = kindOf(shapes[at] as number, strokes.length);
      if (kind === LETTER) letters++;
      else if (kind === ILLEGIBLE) illegible++;
    }
    const cost =
      fixedCost +
      oddities * COST.oddity +
      letters * COST.letter +
      (illegible && COST.anyIllegible + illegible * COST.illegible) +
      (moved && COST.anyMovedSegment + moved * COST.movedSegment);
    const worst = illegible > 0 ? ILLEGIBLE : letters > 0 ? LETTER : NUMERAL;
    return take({ placement, lanes, cost, worst, oddities }, isWhole);
  };
  return walkSegments({ values, candidates, usualLanes, optional, mostUnfitted, steps, visit });
}

/** A free lane that has been lit or, failing that, the usual one. */
function pointLane(free: number, everLit: number, usual: number): number {
  const lit = free & everLit;
  return has(lit || free, usual) ? usual : (lanesIn(lit)[0] ?? NO_LANE);
}

/** The last picture's values come first, so that the cap never drops them. */
function valuesOf({ matrix: { rows }, digits }: Placement): number[] {
  const own = digits.flatMap((common) => rows[common] ?? []);
  const values = new Set([...own.map(({ lit }) => lit), ...own.flatMap((row) => row.values.slice(0, MOST_VALUES))]);
  return [...values].slice(0, MOST_VALUES);
}

/** No order of the segments costs less with this placement. */
function leastCost(placement: Placement): number {
  const { matrix, digits, candidates, variants } = placement;
  const litNow = union(digits.map((common) => matrix.rows[common]?.lit ?? 0));
  return orderCost(placement) + (variants + countBits(litNow & ~union(candidates))) * COST.oddity;
}

/** Digits on consecutive pins, counting up, cost nothing. */
function orderCost({ matrix, digits }: Placement): number {
  const steps = digits.slice(1).map((common, at) => common - (digits[at] as number));
  const jumps = steps.filter((step) => Math.abs(step) !== 1).length;
  const turns = steps.filter((step, at) => step * (steps[at - 1] ?? 0) < 0).length;
  const reversal = steps.some((step) => step < 0) ? COST.reversal : 0;
  return (jumps + turns) * COST.jump + reversal + (matrix.isPresent ? 0 : COST.otherWayRound);
}

/** Adds the digits that are dark now but showed numerals earlier, without which those readings would be cut short. */
function withDarkDigits(layout: DigitLayout): DigitLayout {
  const { matrix, digits, lanes, openDigits } = layout;
  const used = maskOf(lanes);
  const dark = matrix.rows.flatMap(({ lit, unknown, values }, common) => {
    if (digits.includes(common) || ((lit | unknown) & used) !== 0) return [];
    const kinds = shapesIn(values, lanes).map((shape) => kindOf(shape));
    return kinds.includes(NUMERAL) && !kinds.includes(ILLEGIBLE) ? [common] : [];
  });
  const direction = (digits.at(-1) as number) < (digits[0] as number) ? -1 : 1;
  dark.sort((one, other) => direction * (one - other));
  const trailing = dark.filter((common) => digits.every((digit) => direction * (common - digit) > 0));
  const leading = dark.filter((common) => !trailing.includes(common));
  const widened = (commons: readonly number[]): number[] => [...leading, ...commons, ...trailing];
  return { ...layout, digits: widened(digits), openDigits: widened(openDigits) };
}
