import { wrongLeds } from '../../../reports/text/divergence.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Examiner } from '../examiner.ts';
import { type Mismatch, overlaps } from '../judge/mismatch.ts';
import { blame } from './blame.ts';
import { type Cause, isSameFault, symptomOf } from './cause.ts';
import { Pursuit, type Quarry } from './pursuit.ts';
import { type Counterexample, isSteady } from './shrink.ts';

/** Failures of one symptom in one group are shrunk this often at most; the rest are taken for the same fault. */
const ATTEMPTS = { directed: 2, random: 5 };
/** What a failure that looks like a known one is given, which is enough for any short counterexample. */
const SECOND_LOOK_US = 70_000_000;

/** Where failing streams come from. */
export interface Origin {
  readonly name: string;
  /** Its streams are the same in every run, so what they show may go into a signature. */
  readonly fixed: boolean;
  readonly weighsCloseCalls?: boolean | undefined;
  /** Its streams do nothing but write and look, so an LED that fails there would fail everywhere. */
  readonly mapsLeds?: boolean | undefined;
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
        const explained = lead?.sites ?? new Set<string>();
        const cause = await this.pursue(
          origin,
          { stream, mismatch, explained, isFirst: this.causes.length === 0 },
          foundAtUs,
        );
        if (!cause) continue;
        this.spentUs += this.examiner.bench.spentUs - startUs;
        lead = { cause, sites: explained, attempts: attempts + 1 };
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
  private async pursue(origin: Origin, quarry: Quarry, foundAtUs: number): Promise<Cause | undefined> {
    const { examiner, causes } = this;
    const alike = causes.find((cause) => symptomOf(cause) === quarry.mismatch.symptom);
    const budgetUs = alike ? Math.min(this.budgetUs, SECOND_LOOK_US) : this.budgetUs;
    const pursuit = new Pursuit(examiner, quarry, budgetUs);
    const causeOf = async (counterexample: Counterexample<Mismatch>, mayExperiment: boolean): Promise<Cause> => {
      const rule = await blame(examiner, counterexample, mayExperiment);
      const sites = new Set(origin.fixed ? [] : counterexample.sighting.sites);
      return { rule, counterexample, confirmed: pursuit.confirmed, foundAtUs, sites };
    };
    try {
      const found = await pursuit.run(!alike);
      if (found.sighting.closeCall && !isSteady(found)) {
        for (const site of quarry.mismatch.sites) this.closeCalls.add(site);
        return undefined;
      }
      // What cannot be pinned down, or comes only on the heels of a known failure, is no new finding.
      const { request } = found.sighting.divergence;
      const earlier = pursuit.lastSeen.filter(
        ({ divergence, closeCall }) => divergence.request < request && !closeCall,
      );
      const forerunner = causes.find((cause) => earlier.some(({ symptom }) => symptom === symptomOf(cause)));
      const fallback = (found.minimal && isSteady(found) ? undefined : alike) ?? forerunner;
      const cause = await causeOf(found, !fallback && budgetUs > 0);
      return causes.find((known) => isSameFault(examiner, known, cause, origin.fixed)) ?? fallback ?? this.add(cause);
    } catch (error) {
      if (!alike) this.add(await causeOf(pursuit.best, false));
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
