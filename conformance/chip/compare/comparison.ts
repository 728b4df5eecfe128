import { firstReadings } from '../../../model/points.ts';
import { streamProblem } from '../../../model/stream-problem.ts';
import type { ChipFinding } from '../../../reports/record/chip-record.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { ChipRun } from '../chip-run.ts';
import type { Run } from '../points/departure.ts';
import { findingOf } from '../record/findings.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import { endsInJudgement } from '../scoreboard/words.ts';
import { blame } from '../triage/blame.ts';
import { type Counterexample, isSteady, Shrinker } from '../triage/shrink.ts';
import { Comparer, type Difference, type LevelPair } from './differences.ts';
import type { Golden } from './golden.ts';

/** Differences of one kind from one group of streams are shrunk this often at most. */
const ATTEMPTS = 3;
/** For a difference that no rule or point of the spec covers. */
const UNDESCRIBED = 'compare.undescribed';
/** A difference that the candidate shows fewer times than this, in its reruns, may be both samples' noise. */
const LEAST_FAILURES = 3;

/** Sends each stream to a candidate and a golden sample, and turns each way in which they differ into one finding. */
export class Comparison {
  readonly findings: ChipFinding[] = [];
  /** Bench time that the candidate spent on shrinking. */
  spentUs = 0;
  private readonly inquiry: ChipRun;
  private readonly golden: Golden;
  private readonly budgetUs: number;
  /** The smallest difference in level that both samples can resolve. */
  private readonly step: number;
  private readonly attempts = new Map<string, number>();
  /** By brightness code, where the two samples give different levels for it. */
  private readonly offsets = new Map<number, LevelPair>();

  constructor(inquiry: ChipRun, golden: Golden, budgetUs: number) {
    this.inquiry = inquiry;
    this.golden = golden;
    this.budgetUs = budgetUs;
    const { bench, chip } = inquiry.examiner;
    this.step = Math.max(bench.device.resolution, golden.bench.device.resolution) * chip.spec['x-brightness'].fullScale;
  }

  async send(origin: string, stream: Stream): Promise<Run | undefined> {
    const { examiner, tally, caveats } = this.inquiry;
    this.inquiry.phase = origin;
    const examined = await examiner.examine(stream, tally);
    if (!examined) return undefined;
    const differences = await this.golden.differences(
      stream,
      examined.replies,
      this.comparer(stream),
      (each) => !this.isKnownOffset(each),
    );
    for (const { levels } of differences) {
      if (levels && levels.code !== null && !this.offsets.has(levels.code)) this.offsets.set(levels.code, levels);
    }
    const isSharedFault = ({ closeCall, divergence }: Mismatch): boolean =>
      !closeCall && (divergence.kind !== 'level' || this.offsets.size === 0);
    if (differences.length === 0 && examined.mismatches.some(isSharedFault)) {
      caveats.push('Both samples depart from the datasheet in the same way; "segcheck check" shows how.');
    }
    const startUs = examiner.bench.spentUs;
    for (const kind of new Set(differences.map(({ divergence }) => divergence.kind))) {
      const ofKind = differences.filter(({ divergence }) => divergence.kind === kind);
      const clearest = ofKind.find(({ closeCall, isWithinTolerance }) => !closeCall && !isWithinTolerance) ?? ofKind[0];
      const attempts = this.attempts.get(`${origin} ${kind}`) ?? 0;
      this.attempts.set(`${origin} ${kind}`, attempts + 1);
      if (clearest && attempts < ATTEMPTS) await this.pursue(stream, clearest);
    }
    this.golden.forget();
    this.spentUs += examiner.bench.spentUs - startUs;
    return { stream, replies: examined.replies };
  }

  private async pursue(stream: Stream, difference: Difference): Promise<void> {
    const { examiner } = this.inquiry;
    const cut = upTo(stream, difference.divergence.request);
    const { points, everLost } = examiner.follow(cut).prediction;
    const wasDescribed = this.isDescribed(cut);
    const trial = async (candidate: Stream): Promise<Difference | undefined> => {
      const followed = examiner.follow(candidate);
      // Shrinking must not wander into some other open behaviour, where the samples may differ too.
      const strays =
        (followed.prediction.everLost && !everLost) ||
        [...followed.prediction.points].some((point) => !points.has(point));
      if (strays || (wasDescribed && !this.isDescribed(candidate))) return undefined;
      if (streamProblem(examiner.chip, candidate) || examiner.refusal(candidate, followed)) return undefined;
      const found = await this.golden.differences(
        candidate,
        await examiner.bench.play(candidate),
        this.comparer(candidate),
        (each) =>
          each.divergence.kind === difference.divergence.kind &&
          !!each.isWithinTolerance === !!difference.isWithinTolerance &&
          this.isKnownOffset(each) === this.isKnownOffset(difference),
      );
      return found[0];
    };
    const found = await new Shrinker(examiner, { stream, sighting: difference }, trial, this.budgetUs).run(
      this.findings.length === 0,
    );
    const isReal = isSteady(found) || (found.failures >= LEAST_FAILURES && !found.sighting.closeCall);
    if (!isReal || this.golden.wavers(found.stream)) return;
    const rule = await this.ruleOf(found);
    const { spec } = examiner.chip;
    const statement =
      (spec['x-rules'][rule] ?? spec['x-points'][rule])?.statement ?? 'No sheet says what this stream does';
    const severity = found.sighting.isWithinTolerance ? 'warning' : 'error';
    if (this.findings.some((known) => known.rule === rule && (known.severity === 'error' || severity === 'warning')))
      return;
    this.findings.push(findingOf(examiner.chip, { rule, severity, statement, golden: true }, found));
  }

  /** The required rule that either sample breaks there, or else the point that the stream came to last. */
  private async ruleOf(found: Counterexample<Difference>): Promise<string> {
    const { examiner } = this.inquiry;
    const { stream, sighting } = found;
    const { spec, rules } = examiner.chip;
    for (const bench of [examiner.bench, this.golden.bench]) {
      const mismatch = examiner.judge(stream, await bench.play(stream)).mismatches.at(-1);
      if (mismatch) return blame(examiner, { ...found, sighting: mismatch }, bench === examiner.bench);
    }
    const { prediction, model } = examiner.follow(stream);
    const code = model.brightness;
    if (sighting.divergence.kind === 'level' && code !== null) {
      const band = spec['x-brightness'].bands.find(({ values }) => code in values);
      return band?.rule ?? band?.point ?? rules.idsIn(rules.of.brightnessOrder)[0] ?? UNDESCRIBED;
    }
    const points = [...prediction.points];
    const blinding = points.find((id) => spec['x-points'][id]?.reach.includes('everything'));
    return blinding ?? (prediction.everLost ? undefined : points.at(-1)) ?? UNDESCRIBED;
  }

  /** Whether the usual readings say anything of the stream's last observation. A key read too soon, for one, has none. */
  private isDescribed(stream: Stream): boolean {
    const { examiner } = this.inquiry;
    return endsInJudgement(stream, examiner.follow(stream, firstReadings(examiner.chip.spec)).prediction);
  }

  private comparer(stream: Stream): Comparer {
    return new Comparer(this.inquiry.examiner.target, stream, this.step);
  }

  /** Two samples that differ in a code's level differ wherever that code comes up, which tells nothing of the stream. */
  private isKnownOffset({ levels }: Difference): boolean {
    const isNear = (known: LevelPair, { code, first, second }: LevelPair): boolean =>
      (code ?? known.code) === known.code &&
      Math.max(Math.abs(known.first - first), Math.abs(known.second - second)) <= this.step;
    return levels !== undefined && [...this.offsets.values()].some((known) => isNear(known, levels));
  }
}
