import type { ExpectedDigit } from '../expected-text.ts';
import { POINT, STROKES } from '../font.ts';
import { Budget } from './budget.ts';
import { countBits, type DigitLayout, has, lanesIn, type Matrix, maskOf, NO_LANE, shapeOf, union } from './matrix.ts';
import { type Placement, placeDigits } from './place-digits.ts';
import { bestKind, ILLEGIBLE, LETTER, NUMERAL, STROKE_COUNT, walkSegments } from './segment-walk.ts';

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
    .flatMap((each) => each.placements)
    .map((placement) => ({ placement, least: leastCost(placement) }))
    .sort((one, other) => one.least - other.least)
    .map(({ placement }) => placement);
  const best = cheapest(placements);
  if (best === undefined) return undefined;
  const { matrix, digits } = best.placement;
  const open = found.every(({ exhaustive }) => exhaustive) ? leftOpen(best, placements) : undefined;
  const { openSegments = STROKES | POINT, openDigits = digits } = open ?? {};
  return { ...withDarkDigits({ matrix, digits, lanes: best.lanes, openSegments, openDigits }), textDigits: digits };
}

function cheapest(placements: readonly Placement[]): Fit | undefined {
  const budget = new Budget(MOST_STEPS);
  let best: Fit | undefined;
  const isBetter = ({ cost }: Fit): boolean => best === undefined || cost < best.cost;
  for (const placement of placements) {
    if (budget.isSpent) break;
    if (best && leastCost(placement) >= best.cost) break;
    eachFit(placement, new Budget(MOST_STEPS_A_PLACEMENT, budget), isBetter, (fit) => {
      best = fit;
    });
  }
  return best;
}

/**
 * Finds the segments and digits that differ among the wirings that fit the evidence as well as the best one. Being
 * more usual does not count as evidence. Returns undefined if the budget runs out.
 */
function leftOpen(
  best: Fit,
  placements: readonly Placement[],
): Pick<DigitLayout, 'openSegments' | 'openDigits'> | undefined {
  const budget = new Budget(MOST_STEPS);
  const { matrix, digits } = best.placement;
  const values = valuesOf(best.placement);
  const everLit = union(values);
  const numerals = new Set(values.map((mask) => shapeOf(mask, best.lanes)).filter((shape) => shape !== 0));
  const worstAllowed = Math.max(best.worst, numerals.size >= MANY_NUMERALS ? NUMERAL : LETTER);
  // A point that never lights may be on any lane, or not fitted at all.
  let openSegments = has(everLit, best.lanes[STROKE_COUNT] as number) ? 0 : POINT;
  const openDigits = new Set<number>();
  const findAlternative = (placement: Placement): boolean => {
    let found = false;
    const isAlternative = ({ worst, oddities }: Fit): boolean =>
      !found && oddities <= best.oddities && worst <= worstAllowed;
    eachFit(placement, budget, isAlternative, ({ lanes }) => {
      const turned = placement.matrix !== matrix;
      found = true;
      openSegments |= union(lanes.map((lane, at) => (turned || lane !== best.lanes[at] ? 1 << at : 0)));
      for (const [at, common] of digits.entries())
        if (turned || placement.digits[at] !== common) openDigits.add(common);
    });
    return found;
  };
  for (const placement of placements) {
    if (budget.isSpent) return undefined;
    if (!findAlternative(placement)) continue;
    for (const [segment, lane] of best.lanes.entries()) {
      if (has(openSegments, segment)) continue;
      const others = (placement.candidates[segment] as number) & ~maskOf([lane]);
      findAlternative({ ...placement, candidates: placement.candidates.with(segment, others) });
    }
  }
  return budget.isSpent ? undefined : { openSegments, openDigits: digits.filter((common) => openDigits.has(common)) };
}

/** Calls `take` with each order of the segments that is `wanted`. Partial orders are pruned by their lowest cost. */
function eachFit(placement: Placement, budget: Budget, wanted: (fit: Fit) => boolean, take: (fit: Fit) => void): void {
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
      const kind = bestKind(shapes[at] as number, strokes.length);
      if (kind === LETTER) letters++;
      else if (kind === ILLEGIBLE) illegible++;
    }
    const cost =
      fixedCost +
      oddities * COST.oddity +
      letters * COST.letter +
      (illegible && COST.anyIllegible + illegible * COST.illegible) +
      (moved && COST.anyMovedSegment + moved * COST.movedSegment);
    const fit = { placement, lanes, cost, worst: illegible > 0 ? ILLEGIBLE : letters > 0 ? LETTER : NUMERAL, oddities };
    if (!wanted(fit)) return false;
    if (isWhole) take(fit);
    return true;
  };
  walkSegments({ values, candidates, usualLanes, optional, mostUnfitted, budget, visit });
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
    const shapes = values.map((mask) => shapeOf(mask, lanes)).filter((shape) => shape !== 0);
    const kinds = shapes.map((shape) => bestKind(shape, STROKE_COUNT));
    return kinds.includes(NUMERAL) && !kinds.includes(ILLEGIBLE) ? [common] : [];
  });
  const direction = (digits.at(-1) as number) < (digits[0] as number) ? -1 : 1;
  dark.sort((one, other) => direction * (one - other));
  const trailing = dark.filter((common) => digits.every((digit) => direction * (common - digit) > 0));
  const leading = dark.filter((common) => !trailing.includes(common));
  return {
    ...layout,
    digits: [...leading, ...digits, ...trailing],
    openDigits: [...leading, ...openDigits, ...trailing],
  };
}
