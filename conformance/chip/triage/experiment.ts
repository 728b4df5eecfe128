import { lighten, shorten } from '../../../generators/reduce/candidates.ts';
import { ANY_BYTE } from '../../../model/frame.ts';
import { isWrongAt, wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Deadline } from '../dut-session.ts';
import { levelOf } from '../scoreboard/levels.ts';
import type { Mismatch, Symptom } from '../scoreboard/mismatch.ts';
import { isJudged } from '../scoreboard/words.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { onPresetRam } from './self-contained.ts';
import type { Counterexample } from './shrink.ts';

const MOST_VARIATIONS = 60;

/** Runs variations of one counterexample, and tells which of them really pass. */
export class Experiment {
  readonly runner: StreamRunner;
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  private readonly deadline: Deadline;

  constructor(runner: StreamRunner, { stream, mismatch }: Counterexample<Mismatch>, budgetUs: number) {
    this.runner = runner;
    this.stream = stream;
    this.mismatch = mismatch;
    this.deadline = runner.session.deadlineIn(budgetUs);
  }

  get kind(): Mismatch['divergence']['kind'] {
    return this.mismatch.divergence.kind;
  }

  /** The variation's mismatches. Undefined when it could not have shown this kind of failure, or there is no time. */
  private async run(variation: Stream): Promise<readonly Mismatch[] | undefined> {
    const { runner } = this;
    if (!this.deadline.allows(variation)) return undefined;
    const predicted = runner.predict(variation);
    const endsInWord = this.kind === 'key' || this.kind === 'ack';
    if (endsInWord && !isJudged(predicted.prediction.words.at(-1) ?? ANY_BYTE)) return undefined;
    const replies = await runner.trial(variation, undefined, predicted);
    const last = replies?.at(-1);
    const isUnmeasured = this.kind === 'level' && (last?.kind !== 'look' || levelOf(runner.chip, last) === undefined);
    return replies && !isUnmeasured ? runner.score(variation, replies).mismatches : undefined;
  }

  /** Lucky power-on RAM can hide a failure, so a variation has to pass on blank RAM and on full RAM too. */
  async passes(variation: Stream): Promise<boolean> {
    const known = this.runner.predict(variation).prediction.pictures.at(-1)?.known ?? [];
    // Presetting the RAM may show the fault on LEDs that the variation does not judge, and those do not count.
    const counts = ({ divergence }: Mismatch): boolean =>
      divergence.kind === this.kind && (divergence.kind !== 'lit' || isWrongAt(divergence, known));
    if ((await this.run(variation))?.some(counts) ?? true) return false;
    for (const preset of onPresetRam(this.runner, variation)) if ((await this.run(preset))?.some(counts)) return false;
    return true;
  }

  /**
   * Whether the failure has the same cause as another symptom in its stream, as when a chip neither acknowledges a byte
   * nor stores it. It has if the two come and go together as the stream is varied.
   */
  async sharesCauseWith(other: Symptom): Promise<boolean> {
    const { stream, mismatch, runner } = this;
    if (other === mismatch.symptom) return true;
    const variations = stream.flatMap((request, at) =>
      [...lighten(request, runner.chip), ...shorten(request, runner.chip)].map((each) =>
        stream.toSpliced(at, 1, ...each),
      ),
    );
    let bothWent = false;
    for (const variation of variations.reverse().slice(0, MOST_VARIATIONS)) {
      const seen = this.stillJudges(variation) ? await this.run(variation) : undefined;
      if (!seen) continue;
      const showsOwn = seen.some(({ symptom }) => symptom === mismatch.symptom);
      if (showsOwn !== seen.some(({ symptom }) => symptom === other)) return false;
      bothWent ||= !showsOwn;
    }
    return bothWent;
  }

  /** Whether the model expects the same of the variation as of the counterexample, in the observation that failed. */
  expectsTheSame(variation: Stream): boolean {
    return this.expectationOf(variation) === this.expectationOf(this.stream);
  }

  /** Whether the LEDs that went wrong are still judged, on a display that is still lit or still dark. */
  stillJudges(variation: Stream): boolean {
    const { divergence, symptom } = this.mismatch;
    if (divergence.kind !== 'lit') return true;
    const picture = this.runner.predict(variation).prediction.pictures.at(-1);
    const isDark = picture?.darkenedBy !== undefined;
    return (
      isDark === (symptom === 'not-dark') &&
      wrongLeds(divergence).every((mask, grid) => !(mask & ~(picture?.known[grid] ?? 0)))
    );
  }

  private expectationOf(stream: Stream): string {
    const { divergence } = this.mismatch;
    const { pictures, words } = this.runner.predict(stream).prediction;
    if (divergence.kind === 'level')
      return String(pictures.map(({ brightness, lit }) => [brightness, lit.some(Boolean)]));
    if (divergence.kind !== 'lit') return JSON.stringify([words.at(-1)?.value, words.at(-1)?.mask]);
    const lit = wrongLeds(divergence).map((mask, grid) => mask & (pictures.at(-1)?.lit[grid] ?? 0));
    return String([this.stillJudges(stream), lit]);
  }
}
