import { defaultsOf } from '../../../generators/patterns.ts';
import { addsOddity } from '../../../generators/reduce/oddities.ts';
import { type Reduction, reduce } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { Deadline } from '../dut-session.ts';
import type { Mismatch, MismatchSite } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';

/** A failure must repeat this often to count as repeatable. One bit of random RAM does so only once in 4096 tries. */
export const REPEATABLE_RUNS = 12;
/** A failure that any one of this many random bits sets off replays 255 times in 256, which counts as repeatable. */
const ENOUGH_RANDOM_BITS = 8;
const INTERMITTENT_RUNS = 40;
/** A rate means little until the failure has come back this often. */
const FEWEST_FAILURES = 3;

/** Runs a stream, and gives the failure looked for if it shows. */
export type ShrinkTrial<S extends MismatchSite = Mismatch> = (stream: Stream) => Promise<S | undefined>;

export interface Counterexample<S extends MismatchSite = Mismatch> {
  readonly stream: Stream;
  readonly mismatch: S;
  readonly minimal: boolean;
  /** How often `stream` failed when it was run again, and how often it was run. */
  readonly failures: number;
  readonly runs: number;
}

export function isRepeatable({ failures, runs }: Counterexample<MismatchSite>): boolean {
  return failures === runs && runs > 0;
}

/** Makes one failure short and repeatable, within a budget of bench time. */
export class Shrinker<S extends MismatchSite> {
  /** The shortest failing stream so far, which can be reported if the link is lost. */
  best: Counterexample<S>;
  /** Whether the failure has been seen at least twice. */
  confirmed = false;
  private readonly runner: StreamRunner;
  private readonly trial: ShrinkTrial<S>;
  private readonly deadline: Deadline;
  /** There is no budget for shrinking, but the failure is marginal, and only reruns can tell it from jitter. */
  private readonly onlyReruns: boolean;

  constructor(runner: StreamRunner, start: { stream: Stream; mismatch: S }, trial: ShrinkTrial<S>, budgetUs: number) {
    this.runner = runner;
    this.trial = trial;
    this.onlyReruns = budgetUs === 0 && start.mismatch.isMarginal === true;
    this.deadline = runner.session.deadlineIn(this.onlyReruns ? Number.POSITIVE_INFINITY : budgetUs);
    this.best = unproven(start.stream, start.mismatch);
  }

  /** With `shrinksIntermittent`, it spends many runs on shrinking a failure that comes and goes. */
  async run(shrinksIntermittent: boolean): Promise<Counterexample<S>> {
    const reserveUs = REPEATABLE_RUNS * this.runner.session.costUs([{ kind: 'look' }]) * 2;
    if (this.best.mismatch.isMarginal && !(await this.alwaysFails(this.best.stream))) return this.best;
    if (this.onlyReruns) return this.best;
    let runs = 0;
    for (; !this.confirmed && runs < INTERMITTENT_RUNS && this.deadline.allows(this.best.stream); runs++)
      await this.failsOnce(this.best.stream);
    if (!this.confirmed) return { ...this.best, runs };
    const greedy = await this.reduce((stream) => this.failsOnce(stream), reserveUs);
    if (await this.alwaysFails(greedy.stream)) return this.proven(greedy.minimal);
    // A marginal level that comes and goes is a conforming device's noise, and must not use up the level's budget.
    if (this.best.mismatch.isMarginal) return this.best;
    // The short stream may depend on random power-on RAM, or on what an earlier stream left. A longer one may not.
    for (let back = 1; back < 2 * greedy.trail.length - 2; back *= 2) {
      const longer = greedy.trail[Math.max(0, greedy.trail.length - 1 - back)] as Stream;
      if (!(await this.alwaysFails(longer, true))) continue;
      // Without a reserve, a candidate that there is no time to repeat would be taken for one that passes.
      return this.proven((await this.reduce((stream) => this.alwaysFails(stream), reserveUs)).minimal);
    }
    return shrinksIntermittent ? this.shrinkIntermittent() : this.measure(REPEATABLE_RUNS);
  }

  /** Counts how often the best stream fails. A rare failure is given up to `most` runs. */
  private async measure(least: number, most = least): Promise<Counterexample<S>> {
    const { stream } = this.best;
    this.best = { ...this.best, failures: 0, runs: 0 };
    const isOpen = (): boolean => this.best.runs < (this.best.failures < FEWEST_FAILURES ? most : least);
    while (isOpen() && this.deadline.allows(stream)) {
      const failed = await this.trial(stream);
      this.best = { ...this.best, failures: this.best.failures + Number(!!failed), runs: this.best.runs + 1 };
    }
    return this.best;
  }

  private async shrinkIntermittent(): Promise<Counterexample<S>> {
    const reserveUs = INTERMITTENT_RUNS * this.runner.session.costUs([{ kind: 'look' }]) * 2;
    const { minimal } = await this.reduce(async (stream) => {
      for (let run = 0; run < INTERMITTENT_RUNS && this.deadline.allows(stream, reserveUs); run++) {
        if (await this.failsOnce(stream)) return true;
      }
      return false;
    }, reserveUs);
    await this.measure(INTERMITTENT_RUNS, 5 * INTERMITTENT_RUNS);
    // It is minimal only if it fails often enough that a shorter stream with the same rate would have been caught.
    const { failures, runs } = this.best;
    return { ...this.best, minimal: minimal && failures * INTERMITTENT_RUNS >= FEWEST_FAILURES * runs && runs > 0 };
  }

  private reduce(fails: (stream: Stream) => Promise<boolean>, reserveUs: number): Promise<Reduction> {
    return reduce(this.best.stream, this.runner.chip, async (candidate) => {
      if (addsOddity(this.runner.chip, this.best.stream, candidate)) return undefined;
      if (!this.deadline.allows(candidate, reserveUs)) return 'spent';
      if (await fails(candidate)) return this.best.stream;
      return this.deadline.allows(candidate, reserveUs) ? undefined : 'spent';
    });
  }

  private async failsOnce(stream: Stream): Promise<boolean> {
    const mismatch = await this.trial(stream);
    if (!mismatch) return false;
    this.confirmed = true;
    this.best = unproven(stream, mismatch);
    return true;
  }

  /** Whether the stream fails on every rerun, starting from the chip's default settings. If so, it becomes the best. */
  private async alwaysFails(stream: Stream, needsCommonSite = false): Promise<boolean> {
    const { session, target } = this.runner;
    const defaults = defaultsOf(new StreamBuilder(target));
    defaults.reach(target.goals.dark);
    if (!this.deadline.allows([...defaults.requests, ...stream], session.costUs([]))) return false;
    await session.play(defaults.requests);
    const seen: S[] = [];
    let common: readonly string[] | undefined;
    while (seen.length < REPEATABLE_RUNS && this.deadline.allows(stream)) {
      const mismatch = await this.trial(stream);
      if (!mismatch) return false;
      seen.push(mismatch);
      common = mismatch.sites.filter((site) => common?.includes(site) ?? true);
      if (needsCommonSite && common.length === 0) return false;
    }
    const [first] = seen;
    if (!first || (!common?.length && new Set(seen.flatMap(({ sites }) => sites)).size < ENOUGH_RANDOM_BITS))
      return false;
    const last = Math.max(...seen.map(({ divergence }) => divergence.request));
    const { length: runs } = seen;
    this.confirmed = true;
    this.best = { stream: upTo(stream, last), mismatch: first, minimal: false, failures: runs, runs };
    return true;
  }

  private proven(minimal: boolean): Counterexample<S> {
    this.best = { ...this.best, minimal };
    return this.best;
  }
}

function unproven<S extends MismatchSite>(stream: Stream, mismatch: S): Counterexample<S> {
  return { stream: upTo(stream, mismatch.divergence.request), mismatch, minimal: false, failures: 0, runs: 0 };
}
