import { say } from '../../../../reports/messages/message.ts';
import type { ChipFindingDraft } from '../../../../reports/record/draft.ts';
import type { Reply } from '../../../../spec/bus/reply.ts';
import { type Stream, upTo } from '../../../../spec/bus/stream.ts';
import { SHRINK_BUDGET_US } from '../../budget.ts';
import type { ChipRun } from '../../chip-run.ts';
import type { Mismatch, MismatchSite } from '../../scoreboard/mismatch.ts';
import { blame } from '../../triage/blame.ts';
import { type Counterexample, isRepeatable, REPEATABLE_RUNS } from '../../triage/shrink.ts';
import type { ScoredStream } from '../../triage/triage.ts';
import { differenceFinding, isNews, isReal, LEAST_FAILURES, openRuleOf, UNDESCRIBED } from '../difference-finding.ts';
import { type Difference, replyComparer } from '../differences.ts';
import { mismatchesAt } from '../golden.ts';
import { LevelOffsets } from '../level-offsets.ts';
import type { SavedAnswers, SavedGolden } from './saved-golden.ts';

/** Differences under one rule are run again this often at most. */
const ATTEMPTS = 3;
/** A difference that seldom comes back is given this many runs to do so. */
const MOST_RUNS = 100;

/** A difference that the datasheet does not hold against the candidate, and that has not been run again yet. */
interface Suspect {
  readonly saved: SavedAnswers;
  readonly difference: Difference;
  /** The saved stream, up to the difference. */
  readonly stream: Stream;
  readonly points: readonly string[];
  readonly rule: string;
}

/**
 * The triage of a comparison with a saved golden sample, which can answer no new stream. Where the candidate alone
 * breaks a rule, the datasheet answers for the golden sample, and the triage of `check` shrinks the failure. Any other
 * difference is reported on the simplest saved stream that shows it.
 */
export class SavedComparison {
  readonly findings: ChipFindingDraft[] = [];
  private readonly run: ChipRun;
  private readonly resolution: number;
  private readonly step: number;
  private readonly budgetUs: number;
  private readonly offsets: LevelOffsets;
  private readonly suspects: Suspect[] = [];
  private readonly attempts = new Map<string, number>();

  constructor(run: ChipRun, { device, level }: SavedGolden) {
    this.budgetUs = SHRINK_BUDGET_US[level];
    this.run = run;
    this.resolution = device.resolution;
    this.step = Math.max(run.runner.levels.step, device.resolution * run.runner.chip.spec['x-brightness'].fullScale);
    this.offsets = new LevelOffsets(this.step);
  }

  get hasFailed(): boolean {
    return this.run.triage.causes.length > 0 || this.findings.some(({ severity }) => severity === 'error');
  }

  async consider(saved: SavedAnswers, scored: ScoredStream): Promise<void> {
    const { runner, triage } = this.run;
    const differences = this.differencesIn(saved, scored.replies);
    if (differences.length === 0 && scored.mismatches.length === 0) return;
    const golden = mismatchesAt(this.resolution, runner, saved.stream, saved.replies).filter(
      (each) => !each.isMarginal,
    );
    const own = scored.mismatches.filter((mismatch) => isAmong(differences, mismatch) && !isAmong(golden, mismatch));
    if (scored.mismatches.some((mismatch) => !isAmong(differences, mismatch) && isAmong(golden, mismatch))) {
      this.run.addCaveat(say('device.both-samples-fail'));
    }
    await triage.consider({ ...scored, mismatches: own });
    const fresh = differences.filter((difference) => !this.offsets.explains(difference));
    this.offsets.note(fresh);
    // A later difference of the same kind may follow from the first, and only levels differ in how much they matter.
    const firsts = new Map(
      fresh.toReversed().map((each) => [`${each.divergence.kind} ${each.isMarginal} ${each.isWithinTolerance}`, each]),
    );
    for (const difference of firsts.values()) {
      const stream = upTo(saved.stream, difference.divergence.request);
      const points = [...runner.predict(stream).prediction.points];
      this.suspects.push({
        saved,
        difference,
        stream,
        points,
        rule: await this.ruleOf(saved, stream, difference, golden),
      });
    }
  }

  /** Makes findings of the differences seen so far. It comes late, so that a failure found meanwhile can explain them. */
  async conclude(bail = false): Promise<void> {
    const isVague = ({ rule }: Suspect): number => Number(rule === UNDESCRIBED);
    const simplestFirst = this.suspects
      .splice(0)
      .sort(
        (a, b) => isVague(a) - isVague(b) || a.points.length - b.points.length || a.stream.length - b.stream.length,
      );
    for (const suspect of simplestFirst) {
      if (bail && this.hasFailed) return;
      if (this.run.triage.causeOfKind(suspect.difference.divergence.kind))
        this.run.addCaveat(say('record.golden-masked'));
      else if (!this.mayBeKnown(suspect)) await this.report(suspect);
    }
  }

  /** Without shrinking, nothing tells a difference that is known from another in the same stream. */
  private mayBeKnown({ rule, points, difference }: Suspect): boolean {
    const failures = this.findings.filter(({ severity }) => severity === 'error');
    if (failures.some((known) => points.includes(known.rule))) return true;
    return rule === UNDESCRIBED && failures.some((known) => known.divergence?.kind === difference.divergence.kind);
  }

  private async report(suspect: Suspect): Promise<void> {
    const { findings, run } = this;
    const { rule } = suspect;
    const gravest = suspect.difference.isWithinTolerance ? 'warning' : 'error';
    const attempts = this.attempts.get(`${rule} ${gravest}`) ?? 0;
    if (!isNews(findings, rule, gravest) || attempts >= ATTEMPTS) return;
    this.attempts.set(`${rule} ${gravest}`, attempts + 1);
    const found = await this.rerun(suspect);
    // A golden sample that was played only a few times may vary there as the candidate does, and have agreed by chance.
    const severity = isRepeatable(found) || suspect.saved.plays >= REPEATABLE_RUNS ? gravest : 'warning';
    if (!isReal(found) || !isNews(findings, rule, severity)) return;
    findings.push(differenceFinding(run.runner.chip, rule, severity, found));
    run.addCaveat(say('record.golden-unshrunk'));
  }

  private async rerun({ saved, stream, difference }: Suspect): Promise<Counterexample<Difference>> {
    const { session } = this.run;
    const deadline = session.deadlineIn(this.budgetUs);
    const isAlike = (other: Difference): boolean => other.isWithinTolerance === difference.isWithinTolerance;
    let [failures, runs] = [0, 0];
    const mayBeRare = (): boolean => !difference.isMarginal && failures < LEAST_FAILURES && deadline.allows(stream);
    for (; runs < (mayBeRare() ? MOST_RUNS : REPEATABLE_RUNS); runs++) {
      if (isAmong(this.differencesIn(saved, await session.play(stream)).filter(isAlike), difference)) failures++;
    }
    return { stream, mismatch: difference, minimal: false, failures, runs };
  }

  /** `golden` is where the golden sample itself breaks a rule. */
  private async ruleOf(
    { from }: SavedAnswers,
    stream: Stream,
    difference: Difference,
    golden: readonly Mismatch[],
  ): Promise<string> {
    const { runner } = this.run;
    const mismatch = golden.find((each) => isAmong([difference], each));
    if (mismatch) return blame(runner, { stream, mismatch, minimal: false, failures: 0, runs: 0 }, false);
    const clearPoint = (points: readonly string[]) =>
      points.length === 1 ? points[0] : points.find((id) => id === from);
    return openRuleOf(runner, stream, difference, clearPoint);
  }

  private differencesIn({ stream, replies, varies }: SavedAnswers, candidate: readonly Reply[]): Difference[] {
    const all = replyComparer(this.run.runner.target, stream, this.step)(replies, candidate);
    return all.filter(({ divergence }) => !varies.includes(divergence.request));
  }
}

/** Whether one of the sites is of the same kind, and in the same reply. */
function isAmong(sites: readonly MismatchSite[], { divergence: { request, kind } }: MismatchSite): boolean {
  return sites.some(({ divergence }) => divergence.request === request && divergence.kind === kind);
}
