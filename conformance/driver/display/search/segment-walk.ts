import { countBits } from '../../../../spec/base/count-bits.ts';
import { has, lanesIn, maskOf, NO_LANE, union } from './matrix.ts';
import { STROKE_COUNT } from './shapes.ts';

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
  /** A search is bounded by its steps and not by a clock, so that every machine finds the same wiring. */
  readonly steps: number;
  /** Gets the lanes of the first segments, and the shape that each value has on them. Tells whether to go on from there. */
  visit(lanes: readonly number[], shapes: Uint8Array): boolean;
}

/**
 * Tries the ways to put segments a to g on lanes, depth first. Of lanes that nothing tells apart it tries only one.
 * Returns the steps that are left, which is negative if they ran out.
 */
export function walkSegments({ values, candidates, usualLanes, optional, mostUnfitted, steps, visit }: Walk): number {
  const shapesAt = Array.from({ length: STROKE_COUNT + 1 }, () => new Uint8Array(values.length));
  const equivalents = equivalentLanes(values, candidates);
  let stepsLeft = steps - values.length * equivalents.length;
  const usual = maskOf(usualLanes);
  const choices = candidates.map((mask, segment) => {
    // Another segment's usual lane comes last, so that it stays free for that segment.
    const rank = (lane: number): number => (lane === usualLanes[segment] ? 0 : has(usual, lane) ? 2 : 1);
    const ranked = lanesIn(mask).sort((one, other) => rank(one) - rank(other));
    return has(optional, segment) ? [...ranked, NO_LANE] : ranked;
  });
  const lanes: number[] = [];
  const extend = (taken: number): void => {
    const segment = lanes.length;
    const [before, after] = [shapesAt[segment] as Uint8Array, shapesAt[segment + 1] as Uint8Array];
    let tried = taken;
    for (const lane of choices[segment] as number[]) {
      if (lane === NO_LANE ? segment - countBits(taken) >= mostUnfitted : has(tried, lane)) continue;
      stepsLeft -= values.length + STROKE_COUNT;
      if (stepsLeft < 0) return;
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
  return stepsLeft;
}

/** For each lane, the mask of the lanes that are lit in the same values and are candidates for the same segments. */
export function equivalentLanes(values: readonly number[], candidates: readonly number[]): number[] {
  const masks = [...values, ...candidates];
  return Array.from({ length: 32 - Math.clz32(union(candidates)) }, (_, lane) =>
    masks.reduce((same, mask) => same & (has(mask, lane) ? mask : ~mask), -1),
  );
}
