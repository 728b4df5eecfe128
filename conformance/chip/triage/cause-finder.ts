import { formatStream } from '../../../spec/bus/format.ts';
import { upTo } from '../../../spec/bus/stream.ts';
import type { Coverage } from '../coverage/coverage.ts';
import { type Mismatch, overlaps } from '../scoreboard/mismatch.ts';
import type { Origin } from '../stimulus/stimulus.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { blame, correctedBlame } from './blame.ts';
import { type Cause, type FaultIdentity, isSameFault, kindOf, symptomOf } from './cause.ts';
import { Experiment } from './experiment.ts';
import { type FailingStream, MismatchShrinker } from './mismatch-shrinker.ts';
import { type Counterexample, isRepeatable } from './shrink.ts';
import { triggerOf } from './trigger.ts';

/** A failure with the symptom of a known one gets only this much bench time, which any short counterexample fits in. */
const LOOKALIKE_BUDGET_US = 70_000_000;
/** A stream with a longer wait than this cannot be shrunk in that time, so it gets the whole budget. */
const LONG_WAIT_US = 4_000_000;

/** A mismatch whose cause is wanted, and where it came from. */
interface Failure extends FailingStream {
  readonly origin: Origin;
  readonly foundAtUs: number;
  /** A level in the same stream that is clearly outside its band. */
  readonly clearBand: Mismatch | undefined;
}

/** The cause that a mismatch is put down to. */
export interface Attribution {
  readonly cause: Cause;
  /** An experiment ties the mismatch to the cause. Otherwise the cause only kept the mismatch from being isolated. */
  readonly isProven: boolean;
  /** The finding whose signature took in this mismatch in suite 1, which asked for no experiment. */
  readonly formerOwner: FaultIdentity;
}

type Diagnosis = Pick<Cause, 'rule' | 'counterexample' | 'passes'>;

/** Keeps the device's faults, and finds by experiment whether a mismatch comes from one of them or from a new one. */
export class CauseFinder {
  private readonly known: Cause[] = [];
  private experimentsUs = 0;
  private readonly runner: StreamRunner;
  private readonly coverage: Coverage;
  private readonly budgetUs: number;
  private readonly bail: boolean;
  /** Most groups of streams meet a fault in the same way, so diagnoses are cached by rule and shrunk stream. */
  private readonly diagnoses = new Map<string, Diagnosis>();

  constructor(runner: StreamRunner, coverage: Coverage, budgetUs: number, bail: boolean) {
    this.runner = runner;
    this.coverage = coverage;
    this.budgetUs = budgetUs;
    this.bail = bail;
  }

  get causes(): readonly Cause[] {
    return this.known;
  }

  get spentUs(): number {
    return this.experimentsUs;
  }

  /** Gives undefined when the mismatch was only noise. */
  attribute(failure: Failure): Promise<Attribution | undefined> {
    const { session } = this.runner;
    const startUs = session.spentUs;
    return this.shrinkAndClassify(failure).finally(() => {
      this.experimentsUs += session.spentUs - startUs;
    });
  }

  /** Adds sites to a cause: to its signature if they are `signed`, and to its extent if they are `proven`. */
  addSites({ cause, formerOwner }: Attribution, sites: readonly string[], { signed = false, proven = false }): void {
    const sets = [...(signed ? [cause.sites, formerOwner.sites] : []), ...(proven ? [cause.extent] : [])];
    for (const set of sets) for (const site of sites) set.add(site);
  }

  async revise(change: (cause: Cause) => Promise<Cause>): Promise<void> {
    for (const [at, cause] of this.known.entries()) this.known[at] = await change(cause);
  }

  private async shrinkAndClassify(failure: Failure): Promise<Attribution | undefined> {
    const { stream, mismatch } = failure;
    const lookalike = this.known.find((cause) => symptomOf(cause) === mismatch.symptom);
    const isCostly = stream.some((request) => request.kind === 'wait' && request.us > LONG_WAIT_US);
    const budgetUs = lookalike && !isCostly ? Math.min(this.budgetUs, LOOKALIKE_BUDGET_US) : this.budgetUs;
    const shrinker = new MismatchShrinker(this.runner, failure, budgetUs);
    let attribution: Attribution;
    try {
      const shrunk = await shrinker.run(!lookalike);
      if (isNoise(shrunk)) return undefined;
      attribution = await this.classify(failure, shrinker, shrunk, lookalike);
    } catch (error) {
      // The link was lost or the run was interrupted. A new failure is still reported, as far as it had been shrunk.
      const { best } = shrinker;
      if (!lookalike && !isNoise(best))
        this.add(this.causeOf(failure, shrinker, await this.identify(failure, best, false)));
      throw error;
    }
    if (!failure.isFirst || this.bail || kindOf(attribution.cause) === mismatch.divergence.kind) return attribution;
    // Shrinking ended in a failure of another kind, so the mismatch that it started from still needs a cause.
    const own = await this.shrinkAndClassify({ ...failure, isFirst: false });
    return own && { ...own, formerOwner: attribution.formerOwner };
  }

  /** Ties a shrunk failure to a known cause, or makes it a new one. */
  private async classify(
    failure: Failure,
    shrinker: MismatchShrinker,
    shrunk: Counterexample<Mismatch>,
    lookalike: Cause | undefined,
  ): Promise<Attribution> {
    const { runner, causes, budgetUs } = this;
    const { isFixed, isDense } = failure.origin;
    const unproven = (cause: Cause): Attribution => ({ cause, isProven: false, formerOwner: cause.initial });
    // A known fault that shows earlier in the same stream may be what set this failure off.
    const preceding = causes.find((cause) => shrinker.earlierSymptoms(shrunk.mismatch).includes(symptomOf(cause)));
    // A failure that cannot be isolated may be a known one again, so it is no finding. Its rules do not pass either.
    const masking = shrunk.minimal && isRepeatable(shrunk) ? undefined : (lookalike ?? preceding);
    const initial = await this.identify(failure, shrunk, !masking && budgetUs > 0);
    const former = causes.find((known) => isSameFault(runner, known.initial, initial, isFixed)) ?? masking ?? preceding;
    if (masking) return unproven(former ?? masking);
    if (preceding && (await new Experiment(runner, shrunk, budgetUs).sharesCauseWith(symptomOf(preceding)))) {
      return unproven(former ?? preceding);
    }

    const cause = this.causeOf(failure, shrinker, initial, await this.diagnosis(failure, shrinker, initial));
    const text = formatStream(cause.counterexample.stream);
    const known = causes.find(
      (each) =>
        (kindOf(each) === kindOf(cause) && formatStream(each.counterexample.stream) === text) ||
        isSameFault(runner, each, cause, isFixed) ||
        (each === former && [each.rule, each.initial.rule].includes(cause.rule)),
    );
    // In a dense stream, a failure at a known fault's sites is that fault again, unless it takes time to show.
    const { rules } = runner.chip;
    const isOfTime = rules.bit(cause.rule) & (rules.of.retention | rules.of.keyHeld | rules.of.pause);
    if (!known && lookalike && isDense && !isOfTime && overlaps(shrunk.mismatch, lookalike.sites))
      return unproven(lookalike);
    if (known && kindOf(known) === kindOf(cause)) for (const site of cause.extent) known.extent.add(site);
    return { cause: known ?? this.add(cause), isProven: true, formerOwner: (former ?? known ?? cause).initial };
  }

  private async identify(
    { origin }: Failure,
    counterexample: Counterexample<Mismatch>,
    mayExperiment: boolean,
  ): Promise<FaultIdentity> {
    const rule = await blame(this.runner, counterexample, mayExperiment);
    return { rule, counterexample, sites: new Set(origin.isFixed ? [] : counterexample.mismatch.sites) };
  }

  private async diagnosis(
    failure: Failure,
    shrinker: MismatchShrinker,
    { rule, counterexample }: FaultIdentity,
  ): Promise<Diagnosis> {
    const { clearBand } = failure;
    if (counterexample.mismatch.symptom === 'band' && counterexample.mismatch.isMarginal && clearBand) {
      // Only a level that is clearly outside its band fails, so the counterexample must show that one.
      const clear = new MismatchShrinker(
        this.runner,
        { ...failure, mismatch: clearBand, isFirst: false },
        this.budgetUs,
      );
      return this.diagnose(clear, rule, await clear.run(false));
    }
    const key = `${rule} ${formatStream(counterexample.stream)}`;
    const diagnosis = this.diagnoses.get(key) ?? (await this.diagnose(shrinker, rule, counterexample));
    this.diagnoses.set(key, diagnosis);
    return diagnosis;
  }

  /** Makes a shrunk failure self-contained, finds what triggers it, and corrects its rule by that. */
  private async diagnose(
    shrinker: MismatchShrinker,
    rule: string,
    shrunk: Counterexample<Mismatch>,
  ): Promise<Diagnosis> {
    const { runner, budgetUs } = this;
    const counterexample = await shrinker.selfContained(shrunk);
    const canVary = budgetUs > 0 && isRepeatable(counterexample);
    const trigger = canVary ? await triggerOf(new Experiment(runner, counterexample, budgetUs)) : undefined;
    return { rule: correctedBlame(runner, rule, counterexample, trigger), counterexample, passes: trigger?.passes };
  }

  private causeOf(
    { origin, stream, mismatch, foundAtUs }: Failure,
    { confirmed }: MismatchShrinker,
    initial: FaultIdentity,
    diagnosis: Diagnosis = initial,
  ): Cause {
    const { sites } = diagnosis.counterexample.mismatch;
    const leadUp = [...this.runner.earlierStreams, upTo(stream, mismatch.divergence.request)];
    const signed = new Set(origin.isFixed ? [] : sites);
    return { ...diagnosis, confirmed, foundAtUs, leadUp, initial, sites: signed, extent: new Set(sites) };
  }

  private add(cause: Cause): Cause {
    const { target, chip, ruleGroups } = this.runner;
    const hadBursts = target.bursts;
    this.known.push(cause);
    target.markBroken(chip.rules.bit(cause.initial.rule));
    // The streams still to come avoid bursts, so they no longer test all that was planned for the display's rules.
    const untested = hadBursts && !target.bursts ? ruleGroups.needingLook & ~ruleGroups.level : 0;
    this.coverage.missed(untested, { kind: 'hidden', by: cause.rule });
    return cause;
  }
}

function isNoise(counterexample: Counterexample<Mismatch>): boolean {
  return !!counterexample.mismatch.isMarginal && !isRepeatable(counterexample);
}
