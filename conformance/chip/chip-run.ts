import { type Message, say } from '../../reports/messages/message.ts';
import type { TimingMargin } from '../../reports/record/base-record.ts';
import type { RunErrorDraft } from '../../reports/record/draft.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { dutFor } from '../dut/address.ts';
import { FixtureGuard } from '../fixture/host/guard/fixture-guard.ts';
import { FIXTURE_RESERVE_US, RUN_BUDGET_US, SHRINK_BUDGET_US } from './budget.ts';
import { Coverage } from './coverage/coverage.ts';
import { NearLimits } from './coverage/near-limits.ts';
import { DutSession, whileOpen } from './dut-session.ts';
import type { ChipRunOptions, Settled } from './options.ts';
import { edgeMargins } from './pins/edge-margins.ts';
import { PinWatch } from './pins/pin-watch.ts';
import { Fingerprint } from './points/fingerprint.ts';
import { shrinkWarning, type Warning } from './points/warnings.ts';
import { Scoreboard } from './scoreboard/scoreboard.ts';
import {
  directedStimulus,
  type PlayedStream,
  randomStimulus,
  type SavedStream,
  type Stimulus,
  type StimulusContext,
  savedStimulus,
} from './stimulus/stimulus.ts';
import { FRESH_STREAMS, type StreamSupply } from './stimulus/stream-supply.ts';
import { StreamsAhead } from './stimulus/streams-ahead.ts';
import { StreamRunner } from './stream-runner.ts';
import { Triage } from './triage/triage.ts';

/** These devices work while segcheck does. A serial one does too, but its small window must be kept filled. */
const CONCURRENT_TRANSPORTS = ['exec', 'tcp', 'module'];

export interface SuiteOptions extends ChipRunOptions {
  /** Go on with random streams for this much wall time after the level's own. */
  readonly seconds?: number;
  /** These streams run first, unless they ask to go last, and do not count against the level's budget. */
  readonly corpus?: readonly SavedStream[];
}

export interface RunOutcome {
  /** Undefined when the device never answered. */
  readonly run: ChipRun | undefined;
  readonly error: RunErrorDraft | undefined;
  readonly startedAt: Date;
}

/** One run on one device. `check` sends the whole suite through its loop; `replay` and `compare` send their own. */
export class ChipRun implements StimulusContext {
  readonly session: DutSession;
  readonly runner: StreamRunner;
  readonly coverage: Coverage;
  readonly triage: Triage;
  readonly fingerprint: Fingerprint;
  readonly pins: PinWatch;
  private readonly options: Settled<SuiteOptions>;
  private readonly shrinkBudgetUs: number;
  private readonly state = {
    phase: 'self-test',
    warnings: [] as readonly Warning[],
    caveats: [] as readonly Message[],
    margins: [] as readonly TimingMargin[],
    /** No rule passes until all the directed streams have been sent. */
    sentPlan: false,
    /** A record is complete only when everything that the level calls for has been sent. */
    finished: false,
  };
  private corpusUs = 0;
  private ahead: StreamsAhead | undefined;

  /**
   * The run loop. `triage` deals with whatever went wrong in each stream. With `cutsAtFailure`, the rest of a long
   * stream is not sent once it has failed.
   */
  async send(
    stimuli: Iterable<Stimulus> | AsyncIterable<Stimulus>,
    triage: Pick<Triage, 'consider'> | undefined,
    cutsAtFailure = false,
  ): Promise<void> {
    const { runner, session, coverage } = this;
    for await (const { origin, stream, onReplies } of stimuli) {
      this.state.phase = origin.name;

      // The model predicts the replies, and tells whether this device may be sent the stream at all.
      const predicted = runner.target.predict(stream);
      if (runner.refusal(stream, predicted)) continue;
      coverage.sent(predicted.prediction);

      // The device plays the stream, and the scoreboard holds each batch of replies against the prediction.
      const scoreboard = new Scoreboard(runner, stream, predicted.prediction, { coverage });
      const playing = session.play(stream, (soFar) => scoreboard.take(soFar).hasFailed && cutsAtFailure);
      const replies = await (this.ahead?.whileAwaiting(playing) ?? playing);
      const { mismatches } = scoreboard;
      if (scoreboard.hasFailed) await session.guard?.checkContact();
      coverage.scored(predicted.prediction, mismatches);
      runner.remember(stream);

      // A simulation also reports on its pins. A fault there comes first, as it may be what caused a mismatch.
      if (triage === this.triage) await this.pins.consider({ stream, replies }, predicted.prediction);
      if (this.pins.hasFailed && this.hasBailed() && !this.state.sentPlan) continue;

      // Triage shrinks each mismatch that could be new, and finds its cause.
      await triage?.consider({ origin, stream, replies, mismatches });
      onReplies?.(replies);
    }
  }

  /** Sends the whole suite through the loop. */
  runSuite(supply = FRESH_STREAMS): Promise<void> {
    const { level, seed, bail } = this.options;
    const { target, withheldPoints: spared } = this.runner;
    if (CONCURRENT_TRANSPORTS.includes(this.session.device.transport))
      this.ahead = new StreamsAhead(supply, { target, level, seed, spared });
    return this.send(this.suite(this.ahead ?? supply), this.triage, bail);
  }

  /** The suite's stimulus, in order. Each stream is chosen only after the one before it has been triaged. */
  private async *suite(supply: StreamSupply): AsyncGenerator<Stimulus> {
    const { level, seed, corpus = [], seconds } = this.options;
    const admits = (stream: Stream): boolean => stream.length > 0 && this.fits(stream) && !this.hasBailed();
    const beforeCorpusUs = this.spentUs;
    yield* savedStimulus(
      this,
      corpus.filter(({ goesLast }) => !goesLast),
    );
    this.corpusUs = this.spentUs - beforeCorpusUs;

    const timingUs = this.session.can('wave') ? FIXTURE_RESERVE_US : 0;
    yield* directedStimulus(this, level, this.spentUs + timingUs, supply);
    if (this.hasBailed()) return;
    this.markPlanSent();

    await this.measureTiming();
    yield* this.coverage.nearLimits.reruns(admits);
    if (this.hasBailed()) return;

    yield* this.fingerprint.probes(level, admits);
    await this.decideOpenPoints();

    // A device that showed nothing to the directed streams will show nothing to random ones.
    if (this.coverage.observations > 0) {
      const { target, withheldPoints } = this.runner;
      await target.loadTypedModel();
      yield* randomStimulus(this, supply.random(target, seed, withheldPoints), seconds);
    }
    yield* savedStimulus(
      this,
      corpus.filter(({ goesLast }) => goesLast),
    );
    if (!this.hasBailed()) this.markFinished();
  }

  /** Opens the device, does the work, and closes it whatever happens. A lost link or Ctrl-C keeps what was learnt. */
  static async perform(
    spec: ChipSpec,
    options: Settled<SuiteOptions>,
    work: (run: ChipRun) => Promise<void>,
  ): Promise<RunOutcome> {
    const { signal } = options;
    const startedAt = new Date();
    const dut = new FixtureGuard(dutFor(spec, options.dut, options), spec);
    let run: ChipRun | undefined;
    const error = await whileOpen(dut, signal, async () => {
      const session = await DutSession.open(dut, spec, { signal, onBatch: () => run?.reportProgress() });
      run = new ChipRun(spec, session, options);
      await session.prepare(options.trustWiring);
      await work(run);
    });
    return { run, error, startedAt };
  }

  private constructor(spec: ChipSpec, session: DutSession, options: Settled<SuiteOptions>) {
    this.options = options;
    this.shrinkBudgetUs = options.shrink === false ? 0 : SHRINK_BUDGET_US[options.level];
    this.session = session;
    this.runner = new StreamRunner(spec, session, options);
    this.coverage = new Coverage(this.runner.chip, new NearLimits(this.runner.target, this.runner.levels));
    this.triage = new Triage(this.runner, this.coverage, this.shrinkBudgetUs, options.bail ?? false);
    this.fingerprint = new Fingerprint(this.runner);
    this.pins = new PinWatch(this.runner, this.shrinkBudgetUs);
  }

  /** What the run has learnt, besides what its coverage, triage and fingerprint hold. */
  get results(): Readonly<ChipRun['state']> {
    return this.state;
  }

  markPlanSent(): void {
    this.state.sentPlan = true;
  }

  markFinished(): void {
    this.state.finished = true;
  }

  addCaveat(caveat: Message): void {
    const { caveats } = this.state;
    if (!caveats.some(({ text }) => text === caveat.text)) this.state.caveats = [...caveats, caveat];
  }

  /** Notes a directed stream that the level has no time for. None of the rules that it would have tested can pass. */
  skip(group: Message, stream: Stream): void {
    const { underTest, pictures } = this.runner.predict(stream).prediction;
    const levels = pictures.some(({ lit }) => lit.some(Boolean)) ? this.runner.ruleGroups.level : 0;
    const tested = [...underTest, ...pictures.map(({ rules }) => rules)].reduce((all, rules) => all | rules, levels);
    this.coverage.missed(tested, { kind: 'skipped', group });
    this.addCaveat(say('device.group-skipped', { group, level: this.options.level }));
  }

  /** Adds a warning if these streams show, repeatably, that the device lacks a point's expected reading. */
  async warnOf(point: string, played: readonly PlayedStream[], mostUs = this.shrinkBudgetUs): Promise<boolean> {
    const warning = await shrinkWarning(this.runner, point, played, mostUs);
    if (warning) this.state.warnings = [...this.state.warnings, warning];
    return warning !== undefined;
  }

  fits(stream: Stream): boolean {
    return this.session.costUs(stream) <= this.remainingUs;
  }

  hasBailed(): boolean {
    const { bail, strict = false } = this.options;
    const { warnings, margins } = this.state;
    const isSlow = margins.some(({ outcome, borrowed }) => outcome === 'broken' && (strict || !borrowed));
    return (
      !!bail && (this.triage.causes.length > 0 || this.pins.hasFailed || isSlow || (strict && warnings.length > 0))
    );
  }

  /** The time spent on triage is not counted, so that a faulty device is sent as much as a good one. */
  private get spentUs(): number {
    return this.session.spentUs - this.triage.spentUs - this.pins.spentUs - this.corpusUs;
  }

  private get remainingUs(): number {
    return RUN_BUDGET_US[this.options.level] - this.spentUs;
  }

  private async measureTiming(): Promise<void> {
    // A chip that fails at the usual speed has no timing margin to find.
    if (this.triage.causes.length > 0 || (this.session.can('wave') && this.remainingUs < FIXTURE_RESERVE_US)) return;
    this.state.phase = 'timing';
    this.state.margins = await (this.session.can('edges') ? edgeMargins(this.runner) : this.session.measureTiming());
  }

  private async decideOpenPoints(): Promise<void> {
    const { fingerprint, triage } = this;
    fingerprint.decide((mismatch) => triage.causeOfKind(mismatch.divergence.kind) !== undefined);
    const points = fingerprint.unexpectedPoints();
    for (const [done, point] of points.entries()) {
      // A device with warnings conforms, so shrinking them has to fit in the level's budget.
      const budgetUs = Math.min(SHRINK_BUDGET_US[this.options.level], this.remainingUs / (points.length - done));
      if (!(await this.warnOf(point, fingerprint.playedFor(point), budgetUs))) fingerprint.retract(point);
    }
  }

  private reportProgress(): void {
    this.options.onProgress?.({
      phase: this.state.phase,
      benchSeconds: (this.session.spentUs - this.triage.spentUs) / 1e6,
      budgetSeconds: RUN_BUDGET_US[this.options.level] / 1e6,
      failures: this.triage.causes.length,
    });
  }
}
