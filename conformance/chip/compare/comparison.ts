import { firstReadings } from '../../../model/points.ts';
import { streamProblem } from '../../../model/stream-problem.ts';
import { say } from '../../../reports/messages/message.ts';
import type { ChipFindingDraft } from '../../../reports/record/draft.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { ChipRun } from '../chip-run.ts';
import type { DutSession } from '../dut-session.ts';
import { endsInJudgement } from '../scoreboard/words.ts';
import { blame } from '../triage/blame.ts';
import { type Counterexample, Shrinker } from '../triage/shrink.ts';
import type { ScoredStream } from '../triage/triage.ts';
import { differenceFinding, isNews, isReal, openRuleOf } from './difference-finding.ts';
import type { Difference } from './differences.ts';
import { GoldenSample, mismatchesAt } from './golden.ts';
import { LevelOffsets } from './level-offsets.ts';

/** Differences of one kind from one group of streams are shrunk this often at most. */
const ATTEMPTS = 3;

/** The triage of `compare`: it plays each stream on the golden sample too, and makes one finding of each difference. */
export class Comparison {
  readonly findings: ChipFindingDraft[] = [];
  /** The bench time that the candidate has spent on shrinking. */
  spentUs = 0;
  private readonly run: ChipRun;
  private readonly golden: GoldenSample;
  private readonly budgetUs: number;
  private readonly attempts = new Map<string, number>();
  private readonly offsets: LevelOffsets;

  constructor(run: ChipRun, golden: DutSession, budgetUs: number) {
    this.run = run;
    this.golden = new GoldenSample(golden, run.runner);
    this.offsets = new LevelOffsets(this.golden.step);
    this.budgetUs = budgetUs;
  }

  get hasFailed(): boolean {
    return this.findings.some(({ severity }) => severity === 'error');
  }

  async consider({ origin, stream, replies, mismatches }: ScoredStream): Promise<void> {
    const { session } = this.run;
    const differences = await this.golden.differences(stream, replies, (each) => !this.offsets.explains(each));
    this.offsets.note(differences);
    if (differences.length === 0 && mismatches.some((mismatch) => this.offsets.isSharedFault(mismatch))) {
      this.run.addCaveat(say('device.both-samples-fail'));
    }
    const startUs = session.spentUs;
    for (const kind of new Set(differences.map(({ divergence }) => divergence.kind))) {
      const ofKind = differences.filter(({ divergence }) => divergence.kind === kind);
      const clearest =
        ofKind.find(({ isMarginal, isWithinTolerance }) => !isMarginal && !isWithinTolerance) ?? ofKind[0];
      const attempts = this.attempts.get(`${origin.name} ${kind}`) ?? 0;
      this.attempts.set(`${origin.name} ${kind}`, attempts + 1);
      if (clearest && attempts < ATTEMPTS) await this.shrink(stream, clearest);
    }
    this.golden.forget();
    this.spentUs += session.spentUs - startUs;
  }

  private async shrink(stream: Stream, difference: Difference): Promise<void> {
    const { runner } = this.run;
    const cut = upTo(stream, difference.divergence.request);
    const { points, everLost } = runner.predict(cut).prediction;
    const wasDescribed = this.isDescribed(cut);
    const isAlike = (other: Difference): boolean =>
      other.divergence.kind === difference.divergence.kind &&
      !!other.isWithinTolerance === !!difference.isWithinTolerance &&
      this.offsets.explains(other) === this.offsets.explains(difference);
    const trial = async (candidate: Stream): Promise<Difference | undefined> => {
      const predicted = runner.predict(candidate);
      // Shrinking must not wander into some other open behaviour, where the samples may differ too.
      const strays =
        (predicted.prediction.everLost && !everLost) ||
        [...predicted.prediction.points].some((point) => !points.has(point));
      if (strays || (wasDescribed && !this.isDescribed(candidate))) return undefined;
      if (streamProblem(runner.chip, candidate) || runner.refusal(candidate, predicted)) return undefined;
      return (await this.golden.differences(candidate, await runner.session.play(candidate), isAlike))[0];
    };
    const shrinker = new Shrinker(runner, { stream, mismatch: difference }, trial, this.budgetUs);
    const found = await shrinker.run(this.findings.length === 0);
    if (!isReal(found) || this.golden.hasVaried(found.stream)) return;
    const rule = await this.ruleOf(found);
    const severity = found.mismatch.isWithinTolerance ? 'warning' : 'error';
    if (isNews(this.findings, rule, severity))
      this.findings.push(differenceFinding(runner.chip, rule, severity, found));
  }

  /** The required rule that either sample breaks in the stream, or else the last open point that the stream meets. */
  private async ruleOf(found: Counterexample<Difference>): Promise<string> {
    const { runner } = this.run;
    const { stream, mismatch: difference } = found;
    for (const session of [runner.session, this.golden.session]) {
      const mismatch = mismatchesAt(session.device.resolution, runner, stream, await session.play(stream)).at(-1);
      if (mismatch) return blame(runner, { ...found, mismatch }, session === runner.session);
    }
    return openRuleOf(runner, stream, difference, (points) => points.at(-1));
  }

  /** Whether the model can predict the stream's last reply at all. It cannot for a key that is read before it settles. */
  private isDescribed(stream: Stream): boolean {
    const { runner } = this.run;
    return endsInJudgement(stream, runner.predict(stream, firstReadings(runner.chip.spec)).prediction);
  }
}
