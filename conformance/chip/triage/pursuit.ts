import type { Stream } from '../../../spec/bus/stream.ts';
import { type Mismatch, overlaps } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Counterexample, isSteady, Shrinker } from './shrink.ts';
import { standAlone } from './stand-alone.ts';

export interface Quarry {
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  /** Sites that an earlier failure of the same stream accounts for. */
  readonly explained: ReadonlySet<string>;
  /** Nothing has failed before, so a shorter way to any failure is welcome. */
  readonly isFirst: boolean;
}

/** Shrinks one mismatch without losing sight of it. */
export class Pursuit {
  /** All that went wrong in the last run that showed the failure. */
  lastSeen: readonly Mismatch[] = [];
  private readonly examiner: StreamRunner;
  private readonly quarry: Quarry;
  private readonly budgetUs: number;
  private shrinker: Shrinker<Mismatch>;

  constructor(examiner: StreamRunner, quarry: Quarry, budgetUs: number) {
    this.examiner = examiner;
    this.quarry = quarry;
    this.budgetUs = budgetUs;
    this.shrinker = this.shrinkerFor({ stream: quarry.stream, sighting: quarry.mismatch }, quarry.explained);
  }

  /** Usable even if the link is lost on the way. */
  get best(): Counterexample<Mismatch> {
    return this.shrinker.best;
  }

  get confirmed(): boolean {
    return this.shrinker.confirmed;
  }

  async run(chaseFlaky: boolean): Promise<Counterexample<Mismatch>> {
    const found = await this.shrinker.run(chaseFlaky);
    if (this.budgetUs === 0 || this.quarry.explained.size === 0 || !isSteady(found)) return found;
    // Keeping off the explained sites got it clear of the earlier failure, but may be all that makes it look new.
    this.shrinker = this.shrinkerFor(found, new Set());
    return this.shrinker.run(false);
  }

  /** The same failure, in a stream that leans on no RAM that it has not written. */
  standAlone(found: Counterexample<Mismatch>): Promise<Counterexample<Mismatch>> {
    const { symptom, rules } = found.sighting;
    const isSame = (seen: Mismatch): boolean =>
      seen.symptom === symptom &&
      (symptom !== 'not-dark' || seen.rules === rules) &&
      (!seen.closeCall || symptom === 'order');
    const trial = async (stream: Stream): Promise<Mismatch | undefined> =>
      (await this.examiner.mismatchesOf(stream)).findLast(isSame);
    return standAlone(this.examiner, found, trial, this.budgetUs);
  }

  private shrinkerFor(
    failure: { stream: Stream; sighting: Mismatch },
    explained: ReadonlySet<string>,
  ): Shrinker<Mismatch> {
    const { mismatch, isFirst } = this.quarry;
    const isWanted = (seen: Mismatch): boolean => {
      if (seen.symptom !== mismatch.symptom) return isFirst && !seen.closeCall && seen.symptom !== 'not-dark';
      // Two things may each have to darken the display, and each has its own rule.
      if (seen.symptom === 'not-dark' && seen.rules !== mismatch.rules) return false;
      // Jitter puts some code or other past its limit in every run, so only the same code counts as a repeat.
      const isRepeat = mismatch.closeCall && overlaps(seen, new Set(mismatch.sites));
      const isClear = isRepeat || !seen.closeCall || seen.symptom === 'order';
      return isClear && seen.sites.some((site) => !explained.has(site));
    };
    const trial = async (candidate: Stream): Promise<Mismatch | undefined> => {
      const seen = await this.examiner.mismatchesOf(candidate);
      if (seen.some(isWanted)) this.lastSeen = seen;
      return seen.find(isWanted);
    };
    return new Shrinker(this.examiner, failure, trial, this.budgetUs);
  }
}
