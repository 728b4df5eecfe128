import { signsFindings } from '../../generators/directed/suite.ts';
import { framewise } from '../../generators/reduce/reduce.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { measureTiming } from '../fixture/host/index.ts';
import { FIXTURE_RESERVE_US, RUN_BUDGET_US, SHRINK_BUDGET_US } from './budget.ts';
import type { ChipRun } from './chip-run.ts';
import type { ChipRunOptions, Settled } from './options.ts';
import type { Run } from './points/departure.ts';
import { shrinkDeparture } from './points/warnings.ts';
import type { Mismatch } from './scoreboard/mismatch.ts';
import { directedPlan } from './stimulus/directed-plan.ts';
import { sendWhileTheyFit } from './stimulus/random-streams.ts';
import { FRESH_STREAMS, type StreamSupply } from './stimulus/stream-supply.ts';
import type { Origin } from './triage/cause-finder.ts';

export interface SavedStream {
  /** What to call it in messages, such as its file. */
  readonly name: string;
  readonly stream: Stream;
}

export interface CampaignOptions extends ChipRunOptions {
  /** Go on with random streams for this much wall time after the level's own. */
  readonly seconds?: number;
  /** Run first, and outside the level's budget. */
  readonly corpus?: readonly SavedStream[];
}

/** What `check` sends, and in what order: saved streams, directed ones, timing, levels near a limit, probes, then random ones. */
export class Campaign {
  private readonly inquiry: ChipRun;
  private readonly options: Settled<CampaignOptions>;
  private readonly supply: StreamSupply;
  private budgetUs: number;

  constructor(inquiry: ChipRun, options: Settled<CampaignOptions>, supply = FRESH_STREAMS) {
    this.supply = supply;
    this.inquiry = inquiry;
    this.options = options;
    this.budgetUs = RUN_BUDGET_US[options.level];
  }

  async run(): Promise<void> {
    const steps = [this.corpus, this.directed, this.timing, this.nearLimits, this.probes, this.random];
    for (const step of steps) {
      await step.call(this);
      if (this.hasBailed) return;
    }
    this.inquiry.finished = true;
  }

  private get hasBailed(): boolean {
    const { bail, strict } = this.options;
    const { triage, warnings, margins } = this.inquiry;
    const isSlow = margins.some(({ outcome, borrowed }) => outcome === 'broken' && (strict || !borrowed));
    return !!bail && (triage.causes.length > 0 || isSlow || (!!strict && warnings.length > 0));
  }

  /** Tracking failures down is not counted, so that a faulty device is sent as much as a good one. */
  private get remainingUs(): number {
    const { examiner, triage } = this.inquiry;
    return this.budgetUs - examiner.bench.spentUs + triage.spentUs;
  }

  private async corpus(): Promise<void> {
    const { examiner, caveats } = this.inquiry;
    const before = this.remainingUs;
    for (const { name, stream } of this.options.corpus ?? []) {
      const refusal = examiner.refusal(stream);
      if (refusal) caveats.push(`The saved stream ${name} was not run: ${refusal}.`);
      else if (!this.hasBailed) await this.send({ name, fixed: true, weighsCloseCalls: true }, framewise(stream));
    }
    this.budgetUs += before - this.remainingUs;
  }

  private async directed(): Promise<void> {
    const { bench, target } = this.inquiry.examiner;
    const { level } = this.options;
    const timingUs = bench.device.can.includes('wave') ? FIXTURE_RESERVE_US : 0;
    const reservedUs = RUN_BUDGET_US[level] - this.remainingUs + timingUs;
    const costUs = (stream: Stream): number => bench.costUs(stream);
    for (const { group, stream, fits } of directedPlan(target, { level, costUs, reservedUs }, this.supply)) {
      if (this.hasBailed) return;
      if (fits) await this.send({ ...group, fixed: signsFindings(group), isDense: !signsFindings(group) }, stream);
      else this.inquiry.skip(group.name, stream, level);
    }
    this.inquiry.hasRunPlan = !this.hasBailed;
  }

  private async nearLimits(): Promise<void> {
    const origin = { name: 'levels near a limit', fixed: false };
    await this.inquiry.nearLimits.measureAgain(
      (stream) => this.fits(stream) && !this.hasBailed,
      (stream) => this.send(origin, stream),
    );
  }

  /** A chip that fails at any speed has no timing margin to find. */
  private async timing(): Promise<void> {
    const { examiner, triage } = this.inquiry;
    const { bench, chip } = examiner;
    if (triage.causes.length > 0) return;
    if (bench.device.can.includes('wave') && this.remainingUs < FIXTURE_RESERVE_US) return;
    this.inquiry.phase = 'timing';
    const { margins, benchUs } = await measureTiming(bench.dut, bench.device, chip.spec);
    this.inquiry.margins = margins;
    bench.spentUs += benchUs;
  }

  private async probes(): Promise<void> {
    const { examiner, fingerprint, triage, warnings } = this.inquiry;
    const { level } = this.options;
    const origin = { name: 'open points', fixed: true };
    await fingerprint.probe(level, async (stream) =>
      this.fits(stream) && !this.hasBailed ? this.send(origin, stream) : undefined,
    );
    const kindOf = ({ divergence }: Mismatch): string => divergence.kind;
    fingerprint.decide((mismatch) =>
      triage.causes.some(({ counterexample }) => kindOf(counterexample.sighting) === kindOf(mismatch)),
    );
    const departed = fingerprint
      .entries()
      .filter(
        (entry) => entry.grade === 'expected' && entry.reading !== null && entry.reading !== entry.defaultReading,
      );
    for (const [done, { point }] of departed.entries()) {
      // A device with warnings conforms, so shrinking them has to fit in the level's budget.
      const budgetUs = Math.min(SHRINK_BUDGET_US[level], this.remainingUs / (departed.length - done));
      const warning = await shrinkDeparture(examiner, point, fingerprint.runs.get(point) ?? [], budgetUs);
      if (warning) warnings.push(warning);
      else fingerprint.doubt(point);
    }
  }

  private async random(): Promise<void> {
    const { examiner, tally } = this.inquiry;
    const { seed, seconds = 0 } = this.options;
    // The directed streams have tried all that this device can show.
    if (tally.observations === 0) return;
    const streams = this.supply.random(examiner.target, seed, examiner.spared);
    const origin = { name: 'random streams', fixed: false };
    await sendWhileTheyFit(() => streams.next().value, {
      fits: (stream) => this.fits(stream),
      hasBailed: () => this.hasBailed,
      send: (stream) => this.send(origin, stream),
      seconds,
    });
  }

  private fits(stream: Stream): boolean {
    return this.inquiry.examiner.bench.costUs(stream) <= this.remainingUs;
  }

  private async send(origin: Origin, stream: Stream): Promise<Run | undefined> {
    const { examiner, tally, triage } = this.inquiry;
    const { bail = false } = this.options;
    this.inquiry.phase = origin.name;
    const examined = stream.length > 0 ? await examiner.examine(stream, tally, bail) : undefined;
    if (examined?.mismatches.length) await triage.consider(origin, stream, examined.mismatches, bail);
    return examined && { stream, replies: examined.replies };
  }
}
