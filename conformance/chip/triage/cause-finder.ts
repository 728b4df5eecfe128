import { formatStream } from '../../../spec/bus/format.ts';
import { upTo } from '../../../spec/bus/stream.ts';
import type { Coverage } from '../coverage/coverage.ts';
import { type Mismatch, overlaps } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { blame } from './blame.ts';
import { type Cause, isSameFault, type Naming, symptomOf } from './cause.ts';
import { type Diagnosis, diagnose } from './diagnose.ts';
import { Experiment } from './experiment.ts';
import { comeAndGoTogether } from './one-cause.ts';
import { Pursuit, type Quarry } from './pursuit.ts';
import { type Counterexample, isSteady } from './shrink.ts';

/** What a failure that looks like a known one is given, which is enough for any short counterexample. */
const SECOND_LOOK_US = 70_000_000;
/** A stream with such a wait cannot be shrunk in that time. */
const LONG_WAIT_US = 4_000_000;

/** Where failing streams come from. */
export interface Origin {
  readonly name: string;
  /** Its streams are the same in every run, so what they show may go into a signature. */
  readonly fixed: boolean;
  /** Its streams mix many stimuli, so a known fault turns up in them in many guises. */
  readonly isDense?: boolean | undefined;
  readonly weighsCloseCalls?: boolean | undefined;
  /** Its streams do nothing but write and look, so an LED that fails there would fail everywhere. */
  readonly mapsLeds?: boolean | undefined;
}

/** One mismatch to be pursued, and where it came from. */
export interface Chase {
  readonly origin: Origin;
  readonly quarry: Quarry;
  readonly foundAtUs: number;
  /** A level in the same stream that is clearly outside its band. */
  readonly clearBand: Mismatch | undefined;
  readonly bail: boolean;
}

/** What came of pursuing a mismatch. */
export interface Attribution {
  readonly cause: Cause;
  /** An experiment ties the mismatch to the cause. Otherwise the cause only kept it from being pinned down. */
  readonly isShown: boolean;
  /** The finding that suite 1 counted the mismatch to, with or without such an experiment. */
  readonly firstOwner: Naming;
}

/** Finds by experiment which fault one mismatch is of: a known one, or a new one. */
export class CauseFinder {
  readonly causes: Cause[] = [];
  private readonly examiner: StreamRunner;
  private readonly tally: Coverage;
  private readonly budgetUs: number;
  /** By rule and shrunk stream, since most groups run into a fault in the same way. */
  private readonly diagnoses = new Map<string, Diagnosis>();

  constructor(examiner: StreamRunner, tally: Coverage, budgetUs: number) {
    this.examiner = examiner;
    this.tally = tally;
    this.budgetUs = budgetUs;
  }

  /** Undefined when the mismatch was only noise. */
  async attribute(chase: Chase): Promise<Attribution | undefined> {
    const { examiner, causes } = this;
    const { quarry } = chase;
    const alike = causes.find((cause) => symptomOf(cause) === quarry.mismatch.symptom);
    const isCostly = quarry.stream.some((request) => request.kind === 'wait' && request.us > LONG_WAIT_US);
    const budgetUs = alike && !isCostly ? Math.min(this.budgetUs, SECOND_LOOK_US) : this.budgetUs;
    const pursuit = new Pursuit(examiner, quarry, budgetUs);
    let attribution: Attribution;
    try {
      const found = await pursuit.run(!alike);
      if (found.sighting.closeCall && !isSteady(found)) return undefined;
      attribution = await this.settle(chase, pursuit, found, alike);
    } catch (error) {
      const isNoise = pursuit.best.sighting.closeCall && !isSteady(pursuit.best);
      if (!alike && !isNoise) this.add(this.causeOf(chase, pursuit, await this.named(chase, pursuit.best, false)));
      throw error;
    }
    if (!quarry.isFirst || chase.bail || kindOf(attribution.cause) === quarry.mismatch.divergence.kind)
      return attribution;
    // Shrinking took a shorter way to a failure of another kind, which says nothing of the mismatch that it set out from.
    const own = await this.attribute({ ...chase, quarry: { ...quarry, isFirst: false } });
    return own && { ...own, firstOwner: attribution.firstOwner };
  }

  /** Ties a shrunk failure to a known cause, or makes it a new one. */
  private async settle(
    chase: Chase,
    pursuit: Pursuit,
    found: Counterexample<Mismatch>,
    alike: Cause | undefined,
  ): Promise<Attribution> {
    const { examiner, causes, budgetUs } = this;
    const { fixed } = chase.origin;
    const { request } = found.sighting.divergence;
    const earlier = pursuit.lastSeen.filter(
      ({ divergence, symptom, closeCall }) =>
        !closeCall &&
        (divergence.request < request || (divergence.request === request && symptom !== found.sighting.symptom)),
    );
    const forerunner = causes.find((cause) => earlier.some(({ symptom }) => symptom === symptomOf(cause)));
    // What cannot be pinned down may be the known failure again, so it is no finding. Its rules do not pass either.
    const cover = found.minimal && isSteady(found) ? undefined : (alike ?? forerunner);
    const first = await this.named(chase, found, !cover && budgetUs > 0);
    const firstOwner = causes.find((known) => isSameFault(examiner, known.first, first, fixed)) ?? cover ?? forerunner;
    if (cover) return { cause: firstOwner ?? cover, isShown: false, firstOwner: (firstOwner ?? cover).first };

    const other = forerunner && symptomOf(forerunner);
    const experiment = new Experiment(examiner, found, budgetUs);
    if (forerunner && other && (other === found.sighting.symptom || (await comeAndGoTogether(experiment, other)))) {
      const cause = firstOwner ?? forerunner;
      return { cause, isShown: false, firstOwner: cause.first };
    }
    const cause = this.causeOf(chase, pursuit, first, await this.diagnosis(chase, pursuit, first));
    const text = formatStream(cause.counterexample.stream);
    const known = causes.find(
      (each) =>
        (kindOf(each) === kindOf(cause) && formatStream(each.counterexample.stream) === text) ||
        isSameFault(examiner, each, cause, fixed) ||
        (each === firstOwner && [each.rule, each.first.rule].includes(cause.rule)),
    );
    const { of } = examiner.chip.rules;
    const isOfTime = !!(examiner.chip.rules.bit(cause.rule) & (of.retention | of.keyHeld | of.pause));
    const isEcho = !known && alike && chase.origin.isDense && !isOfTime && overlaps(found.sighting, alike.sites);
    if (isEcho) return { cause: alike, isShown: false, firstOwner: alike.first };
    if (known && kindOf(known) === kindOf(cause)) for (const site of cause.extent) known.extent.add(site);
    return { cause: known ?? this.add(cause), isShown: true, firstOwner: (firstOwner ?? known ?? cause).first };
  }

  private async named(
    { origin }: Chase,
    counterexample: Counterexample<Mismatch>,
    mayExperiment: boolean,
  ): Promise<Naming> {
    const rule = await blame(this.examiner, counterexample, mayExperiment);
    return { rule, counterexample, sites: new Set(origin.fixed ? [] : counterexample.sighting.sites) };
  }

  private async diagnosis({ quarry, clearBand }: Chase, pursuit: Pursuit, first: Naming): Promise<Diagnosis> {
    const { examiner, budgetUs } = this;
    const { rule, counterexample } = first;
    if (counterexample.sighting.symptom === 'band' && counterexample.sighting.closeCall && clearBand) {
      // Only a level that is clearly outside its band fails, so the counterexample must show that one.
      const clear = new Pursuit(examiner, { ...quarry, mismatch: clearBand, isFirst: false }, budgetUs);
      return diagnose(examiner, clear, { rule, counterexample: await clear.run(false) }, budgetUs);
    }
    const key = `${rule} ${formatStream(counterexample.stream)}`;
    const diagnosis = this.diagnoses.get(key) ?? (await diagnose(examiner, pursuit, first, budgetUs));
    this.diagnoses.set(key, diagnosis);
    return diagnosis;
  }

  private causeOf(
    { origin, quarry, foundAtUs }: Chase,
    { confirmed }: Pursuit,
    first: Naming,
    diagnosis?: Diagnosis,
  ): Cause {
    const { rule, counterexample, passes } = diagnosis ?? { ...first, passes: undefined };
    const { sites } = counterexample.sighting;
    const leadUp = [...this.examiner.history.slice(0, -1), upTo(quarry.stream, quarry.mismatch.divergence.request)];
    return {
      rule,
      counterexample,
      passes,
      confirmed,
      foundAtUs,
      leadUp,
      first,
      sites: new Set(origin.fixed ? [] : sites),
      extent: new Set(sites),
    };
  }

  private add(cause: Cause): Cause {
    const { target, chip, stakes } = this.examiner;
    const hadBursts = target.bursts;
    this.causes.push(cause);
    target.broken |= chip.rules.bit(cause.first.rule);
    // The streams still to come go round the fault, so they are not the ones that were planned.
    if (hadBursts && !target.bursts)
      this.tally.missed(stakes.needingLook & ~stakes.level, { kind: 'hidden', by: cause.rule });
    return cause;
  }
}

function kindOf({ counterexample }: Naming): Mismatch['divergence']['kind'] {
  return counterexample.sighting.divergence.kind;
}
