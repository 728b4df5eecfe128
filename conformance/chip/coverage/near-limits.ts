import { range } from '../../../generators/patterns.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import type { Target } from '../../../generators/target.ts';
import type { Picture } from '../../../model/picture.ts';
import { countBits } from '../../../spec/base/count-bits.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { LevelLimits, Measurement } from '../scoreboard/levels.ts';
import type { Stimulus } from '../stimulus/stimulus.ts';

/** A current sags as more LEDs are lit, so levels are averaged only with those under a like load. */
const LOAD_CLASSES = 4;
const LOOKS = { fewest: 3, usual: 8, most: 40 };
/** A mean is certain at `SURE` standard errors from its limit. One look is more than noise at `OUTLIER` deviations. */
const SURE = 3;
const OUTLIER = 4;

/** The levels near their limit at one code, under one class of load. A margin is negative outside the limit. */
interface Series {
  readonly code: number;
  readonly rule: string;
  worst: { readonly margin: number; readonly layout: Picture['layout']; readonly lit: readonly number[] };
  sum: number;
  count: number;
  /** This level was first seen after the reruns, so it may have too few looks to average. */
  readonly isLate: boolean;
}

/**
 * Brightness levels within the device's resolution of a limit. One look cannot tell which side such a level is on, so
 * it is measured again, and its mean decides.
 */
export class NearLimits {
  private readonly target: Target;
  private readonly limits: LevelLimits;
  private readonly series = new Map<string, Series>();
  /** The variance is pooled over the reruns, in which nothing changes but the noise. */
  private readonly noise = { squares: 0, degrees: 0 };
  private rerun: number[] | undefined;
  private isOver = false;

  constructor(target: Target, limits: LevelLimits) {
    this.target = target;
    this.limits = limits;
  }

  note(code: number, layout: Picture['layout'], { level, lit }: Measurement): void {
    const { margin = Number.POSITIVE_INFINITY, rule = '' } = this.limits.marginOf(code, level) ?? {};
    if (Math.abs(margin) > this.limits.step && !this.rerun) return;
    this.rerun?.push(margin);
    const worst = { margin, layout, lit };
    const key = `${code} ${Math.round(LOAD_CLASSES * this.loadOf(lit))}`;
    const series = this.series.get(key) ?? { code, rule, worst, sum: 0, count: 0, isLate: this.isOver };
    this.series.set(key, series);
    if (margin < series.worst.margin) series.worst = worst;
    series.sum += margin;
    series.count++;
  }

  /** Streams that measure the most doubtful levels again, until each level is clear or `fits` finds no more time. */
  *reruns(fits: (stream: Stream) => boolean): Generator<Stimulus> {
    for (let series = this.mostDoubtful(); series; series = this.mostDoubtful()) {
      const whole = this.rerunOf(series);
      const stream = range(LOOKS.usual - LOOKS.fewest + 1)
        .map((cut) => whole.slice(0, whole.length - cut))
        .find(fits);
      if (!stream) break;
      const [margins, before] = [[] as number[], series.count];
      this.rerun = margins;
      yield { origin: { name: 'levels near a limit', isFixed: false }, stream };
      this.rerun = undefined;
      // A device that no longer shows that picture has a fault of another kind.
      if (series.count === before) break;
      const mean = margins.reduce((sum, margin) => sum + margin, 0) / margins.length;
      this.noise.squares += margins.reduce((sum, margin) => sum + (margin - mean) ** 2, 0);
      this.noise.degrees += margins.length - 1;
    }
    this.isOver = true;
  }

  /** The codes at which the rule's level lies outside its limit, by too little to fail. */
  codesOutside(rule: string): number[] {
    return this.codesWhere((series) => series.rule === rule && this.isOutside(series));
  }

  /** The codes at which some looks were outside the limit while their mean was inside it. */
  get codesAtTheLimit(): number[] {
    const isAnyOutside = this.codesWhere((series) => this.isOutside(series)).length > 0;
    return isAnyOutside ? [] : this.codesWhere(({ worst }) => worst.margin < 0);
  }

  private codesWhere(holds: (series: Series) => boolean): number[] {
    return [...new Set([...this.series.values()].filter(holds).map(({ code }) => code))].sort((a, b) => a - b);
  }

  private get deviation(): number {
    const { squares, degrees } = this.noise;
    return degrees > 0 ? Math.sqrt(squares / degrees) : 0;
  }

  private isOutside({ worst, sum, count, isLate }: Series): boolean {
    return worst.margin < -OUTLIER * this.deviation || (sum < 0 && (!isLate || count >= LOOKS.usual));
  }

  /** How many standard errors the mean lies inside its limit. */
  private certaintyOf({ sum, count }: Series): number {
    return sum / Math.sqrt(count) / Math.max(this.deviation, Number.EPSILON);
  }

  private mostDoubtful(): Series | undefined {
    const all = [...this.series.values()].sort((one, other) => this.certaintyOf(one) - this.certaintyOf(other));
    // The first rerun tells how noisy the device is.
    if (this.noise.degrees === 0) return all[0];
    if (all.some((series) => this.certaintyOf(series) < -SURE)) return undefined;
    return all.find((series) => this.certaintyOf(series) < SURE && series.count < LOOKS.most);
  }

  private rerunOf({ code, worst: { layout, lit } }: Series): Stream {
    const { chip, goals } = this.target;
    const builder = new StreamBuilder(this.target).setUp(Math.max(0, chip.layouts.indexOf(layout)));
    builder.fill((cell) => (lit[Math.floor(cell / chip.bytesPerGrid)] ?? 0) >> (8 * (cell % chip.bytesPerGrid)));
    builder.reach(goals.litAt(code));
    for (const _ of range(LOOKS.usual)) builder.look();
    return builder.requests;
  }

  private loadOf(lit: readonly number[]): number {
    const { grids, spec } = this.target.chip;
    const count = lit.reduce((sum, row) => sum + countBits(row), 0);
    return count / (grids * spec['x-display'].segments.length);
  }
}
