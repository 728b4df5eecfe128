import type { Stream } from '../../../spec/bus/stream.ts';
import { type Mismatch, overlaps, type Symptom } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { makeSelfContained } from './self-contained.ts';
import { type Counterexample, isRepeatable, Shrinker } from './shrink.ts';

export interface FailingStream {
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  /** The sites that an earlier failure of the same bucket accounts for. */
  readonly explained: ReadonlySet<string>;
  /** Nothing has failed before, so shrinking may move to any other failure that has a shorter stream. */
  readonly isFirst: boolean;
}

/** Shrinks one mismatch of the scoreboard. It decides which results of a trial count as the same failure. */
export class MismatchShrinker {
  private readonly runner: StreamRunner;
  private readonly failing: FailingStream;
  private readonly budgetUs: number;
  private shrinker: Shrinker<Mismatch>;
  /** Every mismatch of the last trial that showed the failure. */
  private lastSeen: readonly Mismatch[] = [];

  constructor(runner: StreamRunner, failing: FailingStream, budgetUs: number) {
    this.runner = runner;
    this.failing = failing;
    this.budgetUs = budgetUs;
    this.shrinker = this.shrinkerFor(failing, failing.explained);
  }

  /** The shortest failing stream so far, which can be reported if the link is lost. */
  get best(): Counterexample {
    return this.shrinker.best;
  }

  get confirmed(): boolean {
    return this.shrinker.confirmed;
  }

  async run(shrinksIntermittent: boolean): Promise<Counterexample> {
    const found = await this.shrinker.run(shrinksIntermittent);
    if (this.budgetUs === 0 || this.failing.explained.size === 0 || !isRepeatable(found)) return found;
    // Avoiding the explained sites may be all that makes this failure look new, so it is shrunk again with any site.
    this.shrinker = this.shrinkerFor(found, new Set());
    return this.shrinker.run(false);
  }

  /** The symptoms that the last failing trial showed before this mismatch, or beside it in the same reply. */
  earlierSymptoms({ divergence: { request }, symptom: own }: Mismatch): Symptom[] {
    const isEarlier = ({ divergence, symptom }: Mismatch): boolean =>
      divergence.request < request || (divergence.request === request && symptom !== own);
    return this.lastSeen.filter((seen) => !seen.isMarginal && isEarlier(seen)).map(({ symptom }) => symptom);
  }

  /** The same failure, in a stream that depends on no RAM that it has not written. */
  selfContained(found: Counterexample): Promise<Counterexample> {
    const { symptom, rules } = found.mismatch;
    const isSame = (seen: Mismatch): boolean =>
      seen.symptom === symptom &&
      (symptom !== 'not-dark' || seen.rules === rules) &&
      (!seen.isMarginal || symptom === 'order');
    const trial = async (stream: Stream): Promise<Mismatch | undefined> =>
      (await this.runner.mismatchesOf(stream)).findLast(isSame);
    return makeSelfContained(this.runner, found, trial, this.budgetUs);
  }

  private shrinkerFor(start: FailingStream | Counterexample, explained: ReadonlySet<string>): Shrinker<Mismatch> {
    const { mismatch, isFirst } = this.failing;
    const isWanted = (seen: Mismatch): boolean => {
      if (seen.symptom !== mismatch.symptom) return isFirst && !seen.isMarginal && seen.symptom !== 'not-dark';
      // Several settings can darken a display, each under its own rule, and one must not be shrunk into another.
      if (seen.symptom === 'not-dark' && seen.rules !== mismatch.rules) return false;
      // Jitter puts some code or other past its limit in every run, so only the same code counts as a repeat.
      const isRepeat = mismatch.isMarginal && overlaps(seen, new Set(mismatch.sites));
      const isClear = isRepeat || !seen.isMarginal || seen.symptom === 'order';
      return isClear && seen.sites.some((site) => !explained.has(site));
    };
    const trial = async (candidate: Stream): Promise<Mismatch | undefined> => {
      const seen = await this.runner.mismatchesOf(candidate);
      if (seen.some(isWanted)) this.lastSeen = seen;
      return seen.find(isWanted);
    };
    return new Shrinker(this.runner, start, trial, this.budgetUs);
  }
}
