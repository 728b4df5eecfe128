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

/** What the search for a cause needs from the run's triage. It adds the faults that it finds to `causes`. */
export interface TriageState {
  readonly runner: StreamRunner;
  readonly coverage: Coverage;
  /** The bench time for shrinking one failure. With 0, failures are reported as they were first seen. */
  readonly budgetUs: number;
  readonly bail: boolean;
  readonly causes: Cause[];
  /** Most groups of streams meet a fault in the same way, so diagnoses are cached by rule and shrunk stream. */
  readonly diagnoses: Map<string, Diagnosis>;
}

/** Finds by experiment whether a mismatch comes from a known fault or a new one. Gives undefined for mere noise. */
export async function attribute(triage: TriageState, failure: Failure): Promise<Attribution | undefined> {
  const { runner, causes, bail } = triage;
  const { stream, mismatch } = failure;
  const lookalike = causes.find((cause) => symptomOf(cause) === mismatch.symptom);
  const isCostly = stream.some((request) => request.kind === 'wait' && request.us > LONG_WAIT_US);
  const budgetUs = lookalike && !isCostly ? Math.min(triage.budgetUs, LOOKALIKE_BUDGET_US) : triage.budgetUs;
  const shrinker = new MismatchShrinker(runner, failure, budgetUs);
  let attribution: Attribution;
  try {
    const shrunk = await shrinker.run(!lookalike);
    if (isNoise(shrunk)) return undefined;
    attribution = await classify(triage, failure, shrinker, shrunk, lookalike);
  } catch (error) {
    // The link was lost or the run was interrupted. A new failure is still reported, as far as it had been shrunk.
    const { best } = shrinker;
    if (!lookalike && !isNoise(best))
      add(triage, causeOf(runner, failure, shrinker, await identify(runner, failure, best, false)));
    throw error;
  }
  if (!failure.isFirst || bail || kindOf(attribution.cause) === mismatch.divergence.kind) return attribution;
  // Shrinking ended in a failure of another kind, so the mismatch that it started from still needs a cause.
  const own = await attribute(triage, { ...failure, isFirst: false });
  return own && { ...own, formerOwner: attribution.formerOwner };
}

/** Ties a shrunk failure to a known cause, or makes it a new one. */
async function classify(
  triage: TriageState,
  failure: Failure,
  shrinker: MismatchShrinker,
  shrunk: Counterexample,
  lookalike: Cause | undefined,
): Promise<Attribution> {
  const { runner, causes, budgetUs } = triage;
  const { isFixed, isDense } = failure.origin;
  const unproven = (cause: Cause): Attribution => ({ cause, isProven: false, formerOwner: cause.initial });
  // A known fault that shows earlier in the same stream may be what set this failure off.
  const preceding = causes.find((cause) => shrinker.earlierSymptoms(shrunk.mismatch).includes(symptomOf(cause)));
  // A failure that cannot be isolated may be a known one again, so it is no finding. Its rules do not pass either.
  const masking = shrunk.minimal && isRepeatable(shrunk) ? undefined : (lookalike ?? preceding);
  const initial = await identify(runner, failure, shrunk, !masking && budgetUs > 0);
  const former = causes.find((known) => isSameFault(runner, known.initial, initial, isFixed)) ?? masking ?? preceding;
  if (masking) return unproven(former ?? masking);
  if (preceding && (await new Experiment(runner, shrunk, budgetUs).sharesCauseWith(symptomOf(preceding)))) {
    return unproven(former ?? preceding);
  }

  const cause = causeOf(runner, failure, shrinker, initial, await diagnose(triage, failure, shrinker, initial));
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
  return { cause: known ?? add(triage, cause), isProven: true, formerOwner: (former ?? known ?? cause).initial };
}

async function identify(
  runner: StreamRunner,
  { origin }: Failure,
  counterexample: Counterexample,
  mayExperiment: boolean,
): Promise<FaultIdentity> {
  const rule = await blame(runner, counterexample, mayExperiment);
  return { rule, counterexample, sites: new Set(origin.isFixed ? [] : counterexample.mismatch.sites) };
}

/** Makes a shrunk failure self-contained, finds what triggers it, and corrects its rule by that. */
async function diagnose(
  { runner, budgetUs, diagnoses }: TriageState,
  failure: Failure,
  shrinker: MismatchShrinker,
  { rule, counterexample: shrunk }: FaultIdentity,
): Promise<Diagnosis> {
  const diagnosisOf = async (counterexample: Counterexample): Promise<Diagnosis> => {
    const canVary = budgetUs > 0 && isRepeatable(counterexample);
    const trigger = canVary ? await triggerOf(new Experiment(runner, counterexample, budgetUs)) : undefined;
    return { rule: correctedBlame(runner, rule, counterexample, trigger), counterexample, passes: trigger?.passes };
  };
  if (shrunk.mismatch.symptom === 'band' && shrunk.mismatch.isMarginal && failure.clearBand) {
    // Only a level that is clearly outside its band fails, so the counterexample must show that one.
    const clear = new MismatchShrinker(runner, { ...failure, mismatch: failure.clearBand, isFirst: false }, budgetUs);
    return diagnosisOf(await clear.selfContained(await clear.run(false)));
  }
  const key = `${rule} ${formatStream(shrunk.stream)}`;
  const diagnosis = diagnoses.get(key) ?? (await diagnosisOf(await shrinker.selfContained(shrunk)));
  diagnoses.set(key, diagnosis);
  return diagnosis;
}

function causeOf(
  { earlierStreams }: StreamRunner,
  { origin, stream, mismatch, foundAtUs }: Failure,
  { confirmed }: MismatchShrinker,
  initial: FaultIdentity,
  diagnosis: Diagnosis = initial,
): Cause {
  const { sites } = diagnosis.counterexample.mismatch;
  const leadUp = [...earlierStreams, upTo(stream, mismatch.divergence.request)];
  const signed = new Set(origin.isFixed ? [] : sites);
  return { ...diagnosis, confirmed, foundAtUs, leadUp, initial, sites: signed, extent: new Set(sites) };
}

function add({ runner: { target, chip, ruleGroups }, coverage, causes }: TriageState, cause: Cause): Cause {
  const hadBursts = target.bursts;
  causes.push(cause);
  target.markBroken(chip.rules.bit(cause.initial.rule));
  // The streams still to come avoid bursts, so they no longer test all that was planned for the display's rules.
  const untested = hadBursts && !target.bursts ? ruleGroups.needingLook & ~ruleGroups.level : 0;
  coverage.missed(untested, { kind: 'hidden', by: cause.rule });
  return cause;
}

function isNoise(counterexample: Counterexample): boolean {
  return !!counterexample.mismatch.isMarginal && !isRepeatable(counterexample);
}
