import { firstReadings } from '../../../model/points.ts';
import { streamProblem } from '../../../model/stream-problem.ts';
import { quote, say } from '../../../reports/messages/message.ts';
import type { ChipFindingDraft } from '../../../reports/record/draft.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { ChipRun } from '../chip-run.ts';
import type { DutSession } from '../dut-session.ts';
import { findingOf } from '../record/findings.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import { endsInJudgement } from '../scoreboard/words.ts';
import { blame } from '../triage/blame.ts';
import { type Counterexample, isRepeatable, Shrinker } from '../triage/shrink.ts';
import type { ScoredStream } from '../triage/triage.ts';
import type { Difference, LevelPair } from './differences.ts';
import { GoldenSample } from './golden.ts';

/** Differences of one kind from one group of streams are shrunk this often at most. */
const ATTEMPTS = 3;
/** The rule id of a difference that no rule or point of the spec covers. */
const UNDESCRIBED = 'compare.undescribed';
/** A difference that comes back fewer times than this in its reruns may be noise. */
const LEAST_FAILURES = 3;

/** The triage of `compare`: it plays each stream on the golden sample too, and makes one finding of each difference. */
export class Comparison {
  readonly findings: ChipFindingDraft[] = [];
  /** The bench time that the candidate has spent on shrinking. */
  spentUs = 0;
  private readonly run: ChipRun;
  private readonly golden: GoldenSample;
  private readonly budgetUs: number;
  private readonly attempts = new Map<string, number>();
  /** The two levels at each brightness code for which the samples give different ones. */
  private readonly offsets = new Map<number, LevelPair>();

  constructor(run: ChipRun, golden: DutSession, budgetUs: number) {
    this.run = run;
    this.golden = new GoldenSample(golden, run.runner);
    this.budgetUs = budgetUs;
  }

  async consider({ origin, stream, replies, mismatches }: ScoredStream): Promise<void> {
    const { session } = this.run;
    const differences = await this.golden.differences(stream, replies, (each) => !this.isKnownOffset(each));
    for (const { levels } of differences) {
      if (levels && levels.code !== null && !this.offsets.has(levels.code)) this.offsets.set(levels.code, levels);
    }
    const isSharedFault = ({ isMarginal, divergence }: Mismatch): boolean =>
      !isMarginal && (divergence.kind !== 'level' || this.offsets.size === 0);
    if (differences.length === 0 && mismatches.some(isSharedFault)) {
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
      this.isKnownOffset(other) === this.isKnownOffset(difference);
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
    const isReal = isRepeatable(found) || (found.failures >= LEAST_FAILURES && !found.mismatch.isMarginal);
    if (!isReal || this.golden.hasVaried(found.stream)) return;
    const rule = await this.ruleOf(found);
    const { spec } = runner.chip;
    const described = spec['x-rules'][rule] ?? spec['x-points'][rule];
    const statement = described ? quote(described) : say('device.undescribed');
    const severity = found.mismatch.isWithinTolerance ? 'warning' : 'error';
    if (this.findings.some((known) => known.rule === rule && (known.severity === 'error' || severity === 'warning')))
      return;
    this.findings.push(findingOf(runner.chip, { rule, severity, statement, golden: true }, found));
  }

  /** The required rule that either sample breaks in the stream, or else the last open point that the stream meets. */
  private async ruleOf(found: Counterexample<Difference>): Promise<string> {
    const { runner } = this.run;
    const { stream, mismatch: difference } = found;
    const { spec, rules } = runner.chip;
    for (const session of [runner.session, this.golden.session]) {
      const mismatch = runner.score(stream, await session.play(stream)).mismatches.at(-1);
      if (mismatch) return blame(runner, { ...found, mismatch }, session === runner.session);
    }
    const { prediction, model } = runner.predict(stream);
    const code = model.brightness;
    if (difference.divergence.kind === 'level' && code !== null) {
      const band = spec['x-brightness'].bands.find(({ values }) => code in values);
      return band?.rule ?? band?.point ?? rules.idsIn(rules.of.brightnessOrder)[0] ?? UNDESCRIBED;
    }
    const points = [...prediction.points];
    const blinding = points.find((id) => spec['x-points'][id]?.reach.includes('everything'));
    return blinding ?? (prediction.everLost ? undefined : points.at(-1)) ?? UNDESCRIBED;
  }

  /** Whether the model can predict the stream's last reply at all. It cannot for a key that is read before it settles. */
  private isDescribed(stream: Stream): boolean {
    const { runner } = this.run;
    return endsInJudgement(stream, runner.predict(stream, firstReadings(runner.chip.spec)).prediction);
  }

  /** Samples whose levels differ at a code differ in every stream that uses the code, so that is not reported again. */
  private isKnownOffset({ levels }: Difference): boolean {
    const isNear = (known: LevelPair, { code, first, second }: LevelPair): boolean =>
      (code ?? known.code) === known.code &&
      Math.max(Math.abs(known.first - first), Math.abs(known.second - second)) <= this.golden.step;
    return levels !== undefined && [...this.offsets.values()].some((known) => isNear(known, levels));
  }
}
