import { ANY_BYTE } from '../../../model/frame.ts';
import { isWrongAt, wrongLeds } from '../../../reports/text/divergence.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { levelOf } from '../scoreboard/levels.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import { isJudged } from '../scoreboard/words.ts';
import type { StreamRunner } from '../stream-runner.ts';
import type { Counterexample } from './shrink.ts';
import { onPresetRam } from './stand-alone.ts';

/** Runs variations of one counterexample, and tells which of them really pass. */
export class Experiment {
  readonly examiner: StreamRunner;
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  private readonly deadlineUs: number;

  constructor(examiner: StreamRunner, { stream, sighting }: Counterexample<Mismatch>, budgetUs: number) {
    this.examiner = examiner;
    this.stream = stream;
    this.mismatch = sighting;
    this.deadlineUs = examiner.bench.spentUs + budgetUs;
  }

  get kind(): Mismatch['divergence']['kind'] {
    return this.mismatch.divergence.kind;
  }

  /** What goes wrong in it. Undefined when it could not have shown this kind of failure, or there is no time. */
  async run(variation: Stream): Promise<readonly Mismatch[] | undefined> {
    const { examiner } = this;
    if (examiner.bench.spentUs + examiner.bench.costUs(variation) > this.deadlineUs) return undefined;
    const followed = examiner.follow(variation);
    const endsInWord = this.kind === 'key' || this.kind === 'ack';
    if (endsInWord && !isJudged(followed.prediction.words.at(-1) ?? ANY_BYTE)) return undefined;
    const replies = await examiner.trial(variation, undefined, followed);
    const last = replies?.at(-1);
    const isUnmeasured = this.kind === 'level' && (last?.kind !== 'look' || levelOf(examiner.chip, last) === undefined);
    return replies && !isUnmeasured ? examiner.judge(variation, replies).mismatches : undefined;
  }

  /** Lucky power-on RAM can hide a failure, so a variation has to pass on blank RAM and on full RAM too. */
  async passes(variation: Stream): Promise<boolean> {
    const known = this.examiner.follow(variation).prediction.pictures.at(-1)?.known ?? [];
    // Presetting the RAM may show the fault on other LEDs, of which the variation claims nothing.
    const counts = ({ divergence }: Mismatch): boolean =>
      divergence.kind === this.kind && (divergence.kind !== 'lit' || isWrongAt(divergence, known));
    if ((await this.run(variation))?.some(counts) ?? true) return false;
    for (const preset of onPresetRam(this.examiner, variation))
      if ((await this.run(preset))?.some(counts)) return false;
    return true;
  }

  /** Whether the datasheet promises the same of the variation as of the counterexample, where that went wrong. */
  promisesTheSame(variation: Stream): boolean {
    return this.promiseOf(variation) === this.promiseOf(this.stream);
  }

  /** Whether the LEDs that went wrong are still judged, on a display that is still lit or still dark. */
  stillJudges(variation: Stream): boolean {
    const { divergence, symptom } = this.mismatch;
    if (divergence.kind !== 'lit') return true;
    const picture = this.examiner.follow(variation).prediction.pictures.at(-1);
    const isDark = picture?.darkenedBy !== undefined;
    return (
      isDark === (symptom === 'not-dark') &&
      wrongLeds(divergence).every((mask, grid) => !(mask & ~(picture?.known[grid] ?? 0)))
    );
  }

  private promiseOf(stream: Stream): string {
    const { divergence } = this.mismatch;
    const { pictures, words } = this.examiner.follow(stream).prediction;
    if (divergence.kind === 'level')
      return String(pictures.map(({ brightness, lit }) => [brightness, lit.some(Boolean)]));
    if (divergence.kind !== 'lit') return JSON.stringify([words.at(-1)?.value, words.at(-1)?.mask]);
    const lit = wrongLeds(divergence).map((mask, grid) => mask & (pictures.at(-1)?.lit[grid] ?? 0));
    return String([this.stillJudges(stream), lit]);
  }
}
