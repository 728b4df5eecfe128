import { lighten, shorten } from '../../../generators/reduce/candidates.ts';
import { ANY_BYTE } from '../../../model/frame.ts';
import type { RuleSet } from '../../../model/rule-set.ts';
import type { Message } from '../../../reports/messages/message.ts';
import { isWrongAt, wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Request, Stream } from '../../../spec/bus/stream.ts';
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
  readonly kind: Mismatch['divergence']['kind'];
  private readonly deadline: Deadline;

  constructor(runner: StreamRunner, { stream, mismatch }: Counterexample, budgetUs: number) {
    this.runner = runner;
    this.stream = stream;
    this.mismatch = mismatch;
    this.kind = mismatch.divergence.kind;
    this.deadline = runner.session.deadlineIn(budgetUs);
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
    const simpler = (request: Request) => [...lighten(request, runner.chip), ...shorten(request, runner.chip)];
    const variations = stream.flatMap((request, at) =>
      simpler(request).map((each) => stream.toSpliced(at, 1, ...each)),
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
    const isJudgedStill = wrongLeds(divergence).every((mask, grid) => !(mask & ~(picture?.known[grid] ?? 0)));
    return isJudgedStill && (picture?.darkenedBy !== undefined) === (symptom === 'not-dark');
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

/** What triggers a failure, told as the smallest change to its counterexample that makes it pass. */
export interface FaultTrigger {
  /** The end of a sentence that starts "It passes". */
  readonly passes: Message;
  /** The rule that is then certainly broken. */
  readonly rule?: RuleSet;
  /** The rule which says that the frame left out should have changed nothing. */
  readonly disturbs?: RuleSet;
}

/** A counterexample with one thing changed, and what it means if that passes. */
export interface Variation extends FaultTrigger {
  readonly stream: Stream;
  /** Another form of the same change, which must pass as well. */
  readonly control?: Stream;
}

/** Gives the variations of one kind, or none if the counterexample has nothing of that kind to vary. */
export type Vary = (experiment: Experiment) => Iterable<Variation>;
