import { wrongLeds } from '../../../reports/text/divergence.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Examiner } from '../examiner.ts';
import { type Mismatch, overlaps, type Symptom } from '../judge/mismatch.ts';
import { blame } from './blame.ts';
import { type Counterexample, isSteady, Shrinker } from './shrink.ts';

/** Failures of one symptom in one group are shrunk this often at most; the rest are taken for the same fault. */
const ATTEMPTS = { directed: 2, random: 5 };
/** A failure that looks like a known one gets this share of the shrinking budget. */
const SECOND_LOOK = 0.25;

/** Where failing streams come from. */
export interface Origin {
  readonly name: string;
  /** Its streams are the same in every run, so what they show may go into a signature. */
  readonly fixed: boolean;
  readonly weighsCloseCalls?: boolean | undefined;
  /** Its streams do nothing but write and look, so an LED that fails there would fail everywhere. */
  readonly mapsLeds?: boolean | undefined;
}

/** One fault of the device, however many streams ran into it. */
export interface Cause {
  readonly rule: string;
  readonly counterexample: Counterexample<Mismatch>;
  /** Seen at least twice. */
  readonly confirmed: boolean;
  readonly foundAtUs: number;
  /** Everywhere that the fixed streams saw it. */
  readonly sites: Set<string>;
}

interface Lead {
  readonly cause: Cause;
  readonly sites: Set<string>;
  readonly attempts: number;
}

/** Sorts failing streams into causes: shrinks each that could be new, and folds the rest. */
export class Triage {
  readonly causes: Cause[] = [];
  /** Sites at which a level was outside its band only some of the time, and by less than the device can resolve. */
  readonly closeCalls = new Set<string>();
  /** Bench time spent on failures that were real. */
  spentUs = 0;
  private readonly examiner: Examiner;
  private readonly budgetUs: number;
  private readonly leads = new Map<string, Lead>();

  constructor(examiner: Examiner, budgetUs: number) {
    this.examiner = examiner;
    this.budgetUs = budgetUs;
  }

  async consider(origin: Origin, stream: Stream, mismatches: readonly Mismatch[], bail: boolean): Promise<void> {
    const foundAtUs = this.examiner.bench.spentUs;
    const excusable: Mismatch[] = [];
    for (const mismatch of mismatches) {
      if (mismatch.closeCall && (!origin.weighsCloseCalls || this.closeCalls.size > 1)) continue;
      const key = `${origin.name} ${mismatch.symptom}`;
      let lead = this.leads.get(key);
      const attempts = lead?.attempts ?? 0;
      if (!lead || (!overlaps(mismatch, lead.sites) && attempts < ATTEMPTS[origin.fixed ? 'directed' : 'random'])) {
        const startUs = this.examiner.bench.spentUs;
        const cause = await this.pursue({ origin, stream, mismatch, foundAtUs }, lead?.sites ?? new Set());
        if (!cause) continue;
        this.spentUs += this.examiner.bench.spentUs - startUs;
        lead = { cause, sites: lead?.sites ?? new Set(), attempts: attempts + 1 };
        this.leads.set(key, lead);
        if (bail) return;
      }
      for (const site of mismatch.sites) {
        lead.sites.add(site);
        if (origin.fixed) lead.cause.sites.add(site);
      }
      if (origin.mapsLeds && isSteady(lead.cause.counterexample)) excusable.push(mismatch);
    }
    for (const mismatch of excusable) this.excuse(mismatch);
  }

  /** Gives the failure's cause, new or known. Undefined when it was only noise. */
  private async pursue(
    failure: { origin: Origin; stream: Stream; mismatch: Mismatch; foundAtUs: number },
    explained: ReadonlySet<string>,
  ): Promise<Cause | undefined> {
    const { examiner } = this;
    const { stream, mismatch, foundAtUs } = failure;
    const alike = this.causes.filter((cause) => symptomOf(cause) === mismatch.symptom);
    const isWanted = (seen: Mismatch): boolean =>
      seen.symptom === mismatch.symptom
        ? (mismatch.closeCall || !seen.closeCall || seen.symptom === 'order') &&
          seen.sites.some((site) => !explained.has(site))
        : this.causes.length === 0 && !seen.closeCall;
    let lastSeen: readonly Mismatch[] = [];
    const trial = async (candidate: Stream): Promise<Mismatch | undefined> => {
      const replies = await examiner.trial(candidate);
      const seen = replies ? examiner.judge(candidate, replies).mismatches : [];
      if (seen.some(isWanted)) lastSeen = seen;
      return seen.find(isWanted);
    };
    const budgetUs = this.budgetUs * (alike.length > 0 ? SECOND_LOOK : 1);
    const shrinker = new Shrinker(examiner, { stream, sighting: mismatch }, trial, budgetUs);
    const causeOf = async (counterexample: Counterexample<Mismatch>, mayExperiment: boolean): Promise<Cause> => {
      const rule = await blame(examiner, counterexample, mayExperiment);
      const sites = new Set(failure.origin.fixed ? [] : counterexample.sighting.sites);
      return { rule, counterexample, confirmed: shrinker.confirmed, foundAtUs, sites };
    };
    try {
      const found = await shrinker.run(alike.length === 0);
      if (found.sighting.closeCall && !isSteady(found)) {
        for (const site of mismatch.sites) this.closeCalls.add(site);
        return undefined;
      }
      // What cannot be pinned down, or comes only on the heels of a known failure, is no new finding.
      const doubtful = found.minimal && isSteady(found) ? undefined : alike[0];
      const earlier = lastSeen.filter(
        (seen) => seen.divergence.request < found.sighting.divergence.request && !seen.closeCall,
      );
      const forerunner = this.causes.find((cause) => earlier.some(({ symptom }) => symptom === symptomOf(cause)));
      const cause = await causeOf(found, !doubtful && !forerunner && budgetUs > 0);
      return (
        this.causes.find((known) => isSameFault(known, cause, failure.origin)) ??
        doubtful ??
        forerunner ??
        this.add(cause)
      );
    } catch (error) {
      if (alike.length === 0) this.add(await causeOf(shrinker.best, false));
      throw error;
    }
  }

  private add(cause: Cause): Cause {
    this.causes.push(cause);
    this.examiner.target.broken |= this.examiner.chip.rules.bit(cause.rule);
    return cause;
  }

  private excuse({ divergence }: Mismatch): void {
    const { excused } = this.examiner;
    if (divergence.kind !== 'lit') return;
    for (const [grid, mask] of wrongLeds(divergence).entries()) excused[grid] = (excused[grid] as number) | mask;
  }
}

export function symptomOf({ counterexample }: Cause): Symptom {
  return counterexample.sighting.symptom;
}

/**
 * What the fixed streams find under one rule is one finding, whose signature covers all its sites. A random stream
 * adds a second only if it fails somewhere else and in another way, or a waiver for the first would hide it.
 */
function isSameFault(known: Cause, found: Cause, origin: Origin): boolean {
  if (known.rule !== found.rule) return false;
  const shapeOf = ({ counterexample }: Cause): string =>
    counterexample.stream
      .map((request) => (request.kind === 'bus' ? request.tokens.length : request.kind))
      .sort()
      .join();
  return origin.fixed || overlaps(found.counterexample.sighting, known.sites) || shapeOf(known) === shapeOf(found);
}
