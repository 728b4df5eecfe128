const KEPT_GAPS = 512;
const ROUNDING_NS = 1;
/** Times that were rounded to a nanosecond fit any grid that is finer than this. */
const FINEST_GRID_NS = 4;
const MOST_SAMPLES_IN_A_GAP = 100_000;

/**
 * Works out the sample period of an export that does not state it: the coarsest grid on which all its edges lie.
 * The true period is that or a fraction of it, so the answer never claims more precision than the capture has.
 */
export class SampleGrid {
  private divisorPs = 0;
  private gaps = new Set<number>();
  private longestKeptPs = Number.POSITIVE_INFINITY;

  addGap(gapNs: number): void {
    const gapPs = Math.round(gapNs * 1000);
    if (gapPs === 0) return;
    this.divisorPs = greatestCommonDivisor(gapPs, this.divisorPs);
    if (gapPs < this.longestKeptPs) this.gaps.add(gapPs);
    if (this.gaps.size < 2 * KEPT_GAPS) return;
    const shortest = this.sortedGaps().slice(0, KEPT_GAPS);
    this.gaps = new Set(shortest);
    this.longestKeptPs = shortest.at(-1) as number;
  }

  get periodNs(): number {
    const exactNs = this.divisorPs / 1000;
    const gaps = this.sortedGaps().map((gapPs) => gapPs / 1000);
    const shortest = gaps[0] ?? 0;
    const finest = Math.max(FINEST_GRID_NS, 2 * exactNs);
    for (let samples = 1; shortest / samples >= finest && samples <= MOST_SAMPLES_IN_A_GAP; samples++) {
      const periodNs = fitGrid(gaps, (shortest - ROUNDING_NS) / samples, (shortest + ROUNDING_NS) / samples);
      if (periodNs !== undefined) return Math.ceil(periodNs * 10) / 10 + ROUNDING_NS;
    }
    return Math.max(exactNs, ROUNDING_NS);
  }

  private sortedGaps(): number[] {
    return [...this.gaps].sort((one, other) => one - other);
  }
}

/** Finds the longest period within the bounds such that every gap is a multiple of it, give or take the rounding. */
function fitGrid(gaps: readonly number[], lowest: number, highest: number): number | undefined {
  let [low, high] = [lowest, highest];
  for (const gap of gaps) {
    const fewest = Math.ceil((gap - ROUNDING_NS) / high - 1e-9);
    const most = Math.floor((gap + ROUNDING_NS) / low + 1e-9);
    if (fewest > most) return undefined;
    low = Math.max(low, (gap - ROUNDING_NS) / most);
    high = Math.min(high, (gap + ROUNDING_NS) / fewest);
  }
  return high;
}

function greatestCommonDivisor(one: number, other: number): number {
  return other === 0 ? one : greatestCommonDivisor(other, one % other);
}
