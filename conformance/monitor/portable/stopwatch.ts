import type { Int } from './int.ts';
import { INTERVALS, POWER_ON } from './intervals.ts';

/** Absorbs the rounding of times held as floats. */
export const SLACK_NS: number = 0.002;

/** These are the places in `figures` for each kind of interval. A width up to this first one certainly breaks the limit. */
export const BROKEN_UP_TO_NS: Int = 0;
export const WORST_NS: Int = 1;
export const MEASURED: Int = 2;
export const BROKEN: Int = 3;
/** It is 1 when an interval was not measured because one of its edges was synthesised. */
export const LEFT_OUT: Int = 4;
/** When the first too-short interval ended, in the latest frame that had any. */
export const BROKEN_AT_NS: Int = 5;
/** The open frame's figures are kept apart, since it may yet turn out to be for another chip. */
const OPEN_WORST_NS: Int = 6;
const OPEN_MEASURED: Int = 7;
const OPEN_BROKEN: Int = 8;
/** An interval at least this wide is neither too short nor the shortest yet, so it need only be counted. */
const NOTABLE_BELOW_NS: Int = 9;
export const FIGURES: Int = 10;

/** Counts the intervals of each kind, and keeps the shortest. */
export class Stopwatch {
  readonly figures: Float64Array = new Float64Array(INTERVALS * FIGURES);
  private lastSynthesisedNs: number = Number.NEGATIVE_INFINITY;
  /** The first synthesised edge since the last frame, and the last one before that. */
  private synthesisedFromNs: number = Number.POSITIVE_INFINITY;
  private synthesisedBeforeNs: number = Number.NEGATIVE_INFINITY;

  constructor() {
    for (let at = 0; at < INTERVALS * FIGURES; at += FIGURES) {
      this.figures[at + BROKEN_UP_TO_NS] = Number.NEGATIVE_INFINITY;
      this.figures[at + WORST_NS] = Number.POSITIVE_INFINITY;
      this.figures[at + NOTABLE_BELOW_NS] = Number.POSITIVE_INFINITY;
    }
    this.discard();
  }

  synthesisedEdge(timeNs: number): void {
    if (this.lastSynthesisedNs === Number.NEGATIVE_INFINITY) {
      for (let at = NOTABLE_BELOW_NS; at < INTERVALS * FIGURES; at += FIGURES)
        this.figures[at] = Number.POSITIVE_INFINITY;
    }
    this.lastSynthesisedNs = timeNs;
    this.synthesisedFromNs = Math.min(this.synthesisedFromNs, timeNs);
  }

  /** @inline */
  measure(interval: Int, widthNs: number, endNs: number): void {
    const figures = this.figures;
    const at = interval * FIGURES;
    if (widthNs < (figures[at + NOTABLE_BELOW_NS] as number)) this.note(interval, widthNs, endNs);
    else figures[at + OPEN_MEASURED] = (figures[at + OPEN_MEASURED] as number) + (Number.isNaN(widthNs) ? 0 : 1);
  }

  /** Adds the open frame's intervals to the totals. Bit n of the result says that an interval of kind n was too short. */
  commit(): Int {
    const figures = this.figures;
    let broken = 0;
    for (let interval = 0; interval < INTERVALS; interval++) {
      const at = interval * FIGURES;
      if (figures[at + OPEN_MEASURED] === 0) continue;
      figures[at + MEASURED] = (figures[at + MEASURED] as number) + (figures[at + OPEN_MEASURED] as number);
      figures[at + BROKEN] = (figures[at + BROKEN] as number) + (figures[at + OPEN_BROKEN] as number);
      figures[at + WORST_NS] = Math.min(figures[at + WORST_NS] as number, figures[at + OPEN_WORST_NS] as number);
      if (figures[at + OPEN_BROKEN] !== 0) broken |= 1 << interval;
      // Once edges are synthesised, every interval must go through `note`, which may have to leave it out.
      if (this.lastSynthesisedNs !== Number.NEGATIVE_INFINITY) continue;
      const unbrokenNs = (figures[at + BROKEN_UP_TO_NS] as number) + SLACK_NS;
      figures[at + NOTABLE_BELOW_NS] = Math.max(figures[at + WORST_NS] as number, unbrokenNs);
    }
    this.discard();
    return broken;
  }

  /** Forgets the intervals of the open frame. */
  discard(): void {
    const figures = this.figures;
    for (let at = 0; at < INTERVALS * FIGURES; at += FIGURES) {
      figures[at + OPEN_WORST_NS] = Number.POSITIVE_INFINITY;
      figures[at + OPEN_MEASURED] = 0;
      figures[at + OPEN_BROKEN] = 0;
    }
    this.synthesisedBeforeNs = this.lastSynthesisedNs;
    this.synthesisedFromNs = Number.POSITIVE_INFINITY;
  }

  private note(interval: Int, widthNs: number, endNs: number): void {
    const figures = this.figures;
    const at = interval * FIGURES;
    const startNs = endNs - widthNs - SLACK_NS;
    if (startNs <= this.lastSynthesisedNs && interval !== POWER_ON) {
      if (this.synthesisedFromNs <= endNs || startNs <= this.synthesisedBeforeNs) {
        figures[at + LEFT_OUT] = 1;
        return;
      }
    }
    figures[at + OPEN_MEASURED] = (figures[at + OPEN_MEASURED] as number) + 1;
    if (widthNs < (figures[at + OPEN_WORST_NS] as number)) figures[at + OPEN_WORST_NS] = widthNs;
    if (widthNs > (figures[at + BROKEN_UP_TO_NS] as number)) return;
    if (figures[at + OPEN_BROKEN] === 0) figures[at + BROKEN_AT_NS] = endNs;
    figures[at + OPEN_BROKEN] = (figures[at + OPEN_BROKEN] as number) + 1;
  }
}
