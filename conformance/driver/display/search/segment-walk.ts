import { isLegible, NUMERALS } from '../font.ts';
import type { Budget } from './budget.ts';
import { countBits, has, lanesIn, maskOf, NO_LANE, union } from './matrix.ts';

/** Segments a to g. The point is no part of a shape. */
export const STROKE_COUNT = 7;

/** What a shape reads as, the likeliest on a display first. A dark digit counts as a numeral. */
export const [NUMERAL, LETTER, ILLEGIBLE] = [0, 1, 2];

/** A binary tree in an array. Its leaves are the 128 shapes, and a branch holds the best of its leaves. */
let kinds: Uint8Array | undefined;

/** The best that a shape can still become, when only its first `placed` segments are known. */
export function bestKind(shape: number, placed: number): number {
  kinds ??= kindTree();
  return kinds[(1 << placed) | shape] as number;
}

function kindTree(): Uint8Array {
  const tree = new Uint8Array(2 << STROKE_COUNT).fill(ILLEGIBLE);
  for (let shape = 0; shape < 1 << STROKE_COUNT; shape++) {
    const kind = shape === 0 || NUMERALS.includes(shape) ? NUMERAL : isLegible(shape) ? LETTER : ILLEGIBLE;
    for (let placed = 0; placed <= STROKE_COUNT; placed++) {
      const node = (1 << placed) | (shape & ((1 << placed) - 1));
      tree[node] = Math.min(tree[node] as number, kind);
    }
  }
  return tree;
}

interface Walk {
  /** The masks of lanes that the digits have shown. */
  readonly values: readonly number[];
  /** For each of a to g and the point, the mask of the lanes that it may be on. */
  readonly candidates: readonly number[];
  /** For each segment, the lane to try first. */
  readonly usualLanes: readonly number[];
  /** A bit for each segment that may go without a lane, and how many of them may. */
  readonly optional: number;
  readonly mostUnfitted: number;
  readonly budget: Budget;
  /** Gets the lanes of the first segments, and the shape that each value has on them. Tells whether to go on from there. */
  visit(lanes: readonly number[], shapes: Uint8Array): boolean;
}

/** Tries the ways to put segments a to g on lanes, depth first. Of lanes that nothing tells apart it tries only one. */
export function walkSegments({ values, candidates, usualLanes, optional, mostUnfitted, budget, visit }: Walk): void {
  const shapesAt = Array.from({ length: STROKE_COUNT + 1 }, () => new Uint8Array(values.length));
  const equivalents = equivalentLanes(values, candidates);
  budget.spend(values.length * equivalents.length);
  const usual = maskOf(usualLanes);
  const choices = candidates.map((mask, segment) => {
    // Another segment's usual lane comes last, so that it stays free for that segment.
    const rank = (lane: number): number => (lane === usualLanes[segment] ? 0 : has(usual, lane) ? 2 : 1);
    return [
      ...lanesIn(mask).sort((one, other) => rank(one) - rank(other)),
      ...(has(optional, segment) ? [NO_LANE] : []),
    ];
  });
  const lanes: number[] = [];
  const extend = (taken: number): void => {
    const segment = lanes.length;
    const [before, after] = [shapesAt[segment] as Uint8Array, shapesAt[segment + 1] as Uint8Array];
    let tried = taken;
    for (const lane of choices[segment] as number[]) {
      if (lane === NO_LANE ? segment - countBits(taken) >= mostUnfitted : has(tried, lane)) continue;
      if (!budget.spend(values.length + STROKE_COUNT)) return;
      const bit = lane === NO_LANE ? 0 : 1 << lane;
      tried |= equivalents[lane] ?? 0;
      for (let at = 0; at < values.length; at++) {
        after[at] = (before[at] as number) | ((values[at] as number) & bit ? 1 << segment : 0);
      }
      lanes.push(lane);
      if (visit(lanes, after) && lanes.length < STROKE_COUNT) extend(taken | bit);
      lanes.pop();
    }
  };
  extend(0);
}

/** For each lane, the mask of the lanes that are lit in the same values and are candidates for the same segments. */
export function equivalentLanes(values: readonly number[], candidates: readonly number[]): number[] {
  const masks = [...values, ...candidates];
  return Array.from({ length: 32 - Math.clz32(union(candidates)) }, (_, lane) =>
    masks.reduce((same, mask) => same & (has(mask, lane) ? mask : ~mask), -1),
  );
}
