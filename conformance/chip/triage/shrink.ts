import { defaultsOf } from '../../../generators/patterns.ts';
import { addsOddity } from '../../../generators/reduce/oddities.ts';
import { type Reduction, reduce } from '../../../generators/reduce/reduce.ts';
import { StreamBuilder } from '../../../generators/stream-builder.ts';
import { type Stream, upTo } from '../../../spec/bus/stream.ts';
import type { MismatchSite } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';

/** A bit of random power-on RAM is wrong this many times running once in 4096 tries. */
export const STEADY_RUNS = 12;
/** A failure that needs any one of this many random bits to be wrong replays 255 times in 256. */
const ENOUGH_RANDOM_BITS = 8;
const FLAKY_RUNS = 40;
/** A rate means little until the failure has come back this often. */
const FEWEST_FAILURES = 3;

/** Runs a stream, and gives the failure looked for if it shows. */
export type ShrinkTrial<S extends MismatchSite> = (stream: Stream) => Promise<S | undefined>;

export interface Counterexample<S extends MismatchSite> {
  readonly stream: Stream;
  readonly sighting: S;
  readonly minimal: boolean;
  /** Reruns of `stream`. */
  readonly failures: number;
  readonly runs: number;
}

export function isSteady({ failures, runs }: Counterexample<MismatchSite>): boolean {
  return failures === runs && runs > 0;
}

/** Makes one failure short and repeatable, within a budget of bench time. `best` is usable even if the link is lost. */
export class Shrinker<S extends MismatchSite> {
  best: Counterexample<S>;
  /** The failure has been seen at least twice. */
  confirmed = false;
  private readonly examiner: StreamRunner;
  private readonly trial: ShrinkTrial<S>;
  private readonly deadlineUs: number;
  /** Even where nothing is to be shrunk, only reruns can tell a level just outside its band from jitter. */
  private readonly onlyWeighs: boolean;

  constructor(
    examiner: StreamRunner,
    failure: { stream: Stream; sighting: S },
    trial: ShrinkTrial<S>,
    budgetUs: number,
  ) {
    this.examiner = examiner;
    this.trial = trial;
    this.onlyWeighs = budgetUs === 0 && failure.sighting.closeCall === true;
    this.deadlineUs = this.onlyWeighs ? Number.POSITIVE_INFINITY : examiner.bench.spentUs + budgetUs;
    this.best = unproven(failure.stream, failure.sighting);
  }

  /** `chaseFlaky` spends many runs on a failure that comes and goes. */
  async run(chaseFlaky: boolean): Promise<Counterexample<S>> {
    const reserveUs = STEADY_RUNS * this.examiner.bench.costUs([{ kind: 'look' }]) * 2;
    if (this.best.sighting.closeCall && !(await this.steady(this.best.stream))) return this.best;
    if (this.onlyWeighs) return this.best;
    let runs = 0;
    for (; !this.confirmed && runs < FLAKY_RUNS && this.affords(this.best.stream); runs++)
      await this.once(this.best.stream);
    if (!this.confirmed) return { ...this.best, runs };
    const greedy = await this.reduce((stream) => this.once(stream), reserveUs);
    if (await this.steady(greedy.stream)) return this.proven(greedy.minimal);
    // Noise is a conforming device's, and chasing it would use up the level's budget.
    if (this.best.sighting.closeCall) return this.best;
    // It may lean on random power-on RAM, or on what an earlier stream left. Some longer form of it does not.
    for (let back = 1; back < 2 * greedy.trail.length - 2; back *= 2) {
      const longer = greedy.trail[Math.max(0, greedy.trail.length - 1 - back)] as Stream;
      if (!(await this.steady(longer, true))) continue;
      // Without a reserve, a candidate that there is no time to repeat would be taken for one that passes.
      return this.proven((await this.reduce((stream) => this.steady(stream), reserveUs)).minimal);
    }
    return chaseFlaky ? this.chase() : this.measure(STEADY_RUNS);
  }

  /** Counts how often the best stream fails. A rare failure is given up to `most` runs. */
  private async measure(least: number, most = least): Promise<Counterexample<S>> {
    const { stream } = this.best;
    this.best = { ...this.best, failures: 0, runs: 0 };
    const isOpen = (): boolean => this.best.runs < (this.best.failures < FEWEST_FAILURES ? most : least);
    while (isOpen() && this.affords(stream)) {
      const failed = await this.trial(stream);
      this.best = { ...this.best, failures: this.best.failures + Number(!!failed), runs: this.best.runs + 1 };
    }
    return this.best;
  }

  private async chase(): Promise<Counterexample<S>> {
    const reserveUs = FLAKY_RUNS * this.examiner.bench.costUs([{ kind: 'look' }]) * 2;
    const { minimal } = await this.reduce(async (stream) => {
      for (let run = 0; run < FLAKY_RUNS && this.affords(stream, reserveUs); run++) {
        if (await this.once(stream)) return true;
      }
      return false;
    }, reserveUs);
    await this.measure(FLAKY_RUNS, 5 * FLAKY_RUNS);
    // With three failures expected of as many runs, a smaller stream that fails as often would have shown.
    const { failures, runs } = this.best;
    return { ...this.best, minimal: minimal && failures * FLAKY_RUNS >= FEWEST_FAILURES * runs && runs > 0 };
  }

  private reduce(fails: (stream: Stream) => Promise<boolean>, reserveUs: number): Promise<Reduction> {
    return reduce(this.best.stream, this.examiner.chip, async (candidate) => {
      if (addsOddity(this.examiner.chip, this.best.stream, candidate)) return undefined;
      if (!this.affords(candidate, reserveUs)) return 'spent';
      if (await fails(candidate)) return this.best.stream;
      return this.affords(candidate, reserveUs) ? undefined : 'spent';
    });
  }

  private async once(stream: Stream): Promise<boolean> {
    const sighting = await this.trial(stream);
    if (!sighting) return false;
    this.confirmed = true;
    this.best = unproven(stream, sighting);
    return true;
  }

  /** Whether it fails every time, from the chip's own defaults. If so it becomes the best. */
  private async steady(stream: Stream, needsCommonSite = false): Promise<boolean> {
    const { bench, target } = this.examiner;
    const defaults = defaultsOf(new StreamBuilder(target));
    defaults.reach(target.goals.dark);
    if (!this.affords([...defaults.requests, ...stream], bench.costUs([]))) return false;
    await bench.play(defaults.requests);
    const sightings: S[] = [];
    let common: readonly string[] | undefined;
    while (sightings.length < STEADY_RUNS && this.affords(stream)) {
      const sighting = await this.trial(stream);
      if (!sighting) return false;
      sightings.push(sighting);
      common = sighting.sites.filter((site) => common?.includes(site) ?? true);
      if (needsCommonSite && common.length === 0) return false;
    }
    const [first] = sightings;
    if (!first || (!common?.length && new Set(sightings.flatMap(({ sites }) => sites)).size < ENOUGH_RANDOM_BITS))
      return false;
    const last = Math.max(...sightings.map(({ divergence }) => divergence.request));
    const { length: runs } = sightings;
    this.confirmed = true;
    this.best = { stream: upTo(stream, last), sighting: first, minimal: false, failures: runs, runs };
    return true;
  }

  private proven(minimal: boolean): Counterexample<S> {
    this.best = { ...this.best, minimal };
    return this.best;
  }

  private affords(stream: Stream, reserveUs = 0): boolean {
    const { bench } = this.examiner;
    return bench.spentUs + bench.costUs(stream) + reserveUs <= this.deadlineUs;
  }
}

function unproven<S extends MismatchSite>(stream: Stream, sighting: S): Counterexample<S> {
  return { stream: upTo(stream, sighting.divergence.request), sighting, minimal: false, failures: 0, runs: 0 };
}
