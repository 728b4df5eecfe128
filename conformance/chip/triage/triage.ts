import { wrongLeds } from '../../../reports/text/divergence.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Coverage } from '../coverage/coverage.ts';
import { type Mismatch, overlaps } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import type { Cause } from './cause.ts';
import { type Attribution, CauseFinder, type Origin } from './cause-finder.ts';
import { isSteady } from './shrink.ts';

/** Failures of one symptom in one group are shrunk this often at most; the rest only keep their rules from passing. */
const ATTEMPTS = { directed: 2, random: 5 };
/** Steps in brightness that are too small only now and then are chased this often. */
const NOISY_STEPS = 2;

interface Lead extends Attribution {
  readonly sites: Set<string>;
  readonly attempts: number;
}

/**
 * Sorts failing streams into causes. It shrinks each mismatch that could be new. Every mismatch, shrunk or not, keeps
 * the rules that it could be about from passing.
 */
export class Triage {
  readonly causes: Cause[];
  /** Bench time spent on failures. */
  spentUs = 0;
  private readonly examiner: StreamRunner;
  private readonly tally: Coverage;
  private readonly finder: CauseFinder;
  private readonly leads = new Map<string, Lead>();
  private noisySteps = 0;

  constructor(examiner: StreamRunner, tally: Coverage, budgetUs: number) {
    this.examiner = examiner;
    this.tally = tally;
    this.finder = new CauseFinder(examiner, tally, budgetUs);
    this.causes = this.finder.causes;
  }

  async consider(origin: Origin, stream: Stream, mismatches: readonly Mismatch[], bail: boolean): Promise<void> {
    const foundAtUs = this.examiner.bench.spentUs;
    const clearBand = mismatches.find(({ symptom, closeCall }) => symptom === 'band' && !closeCall);
    const excusable: Mismatch[] = [];
    for (const mismatch of mismatches) {
      if (mismatch.closeCall && !this.weighs(origin, mismatch, clearBand)) continue;
      const key = `${origin.name} ${mismatch.symptom}`;
      let lead = this.leads.get(key);
      const attempts = lead?.attempts ?? 0;
      if (!lead || (!overlaps(mismatch, lead.sites) && attempts < ATTEMPTS[origin.fixed ? 'directed' : 'random'])) {
        const explained = lead?.sites ?? new Set<string>();
        const quarry = { stream, mismatch, explained, isFirst: this.causes.length === 0 };
        const found = await this.finder.attribute({ origin, quarry, foundAtUs, clearBand, bail }).finally(this.timer());
        if (!found) {
          this.noise(mismatch);
          continue;
        }
        lead = { ...found, sites: explained, attempts: attempts + 1 };
        this.leads.set(key, lead);
        if (bail) return;
      }
      const isPlain = lead.isShown && this.isPlain(origin, mismatch, lead.cause);
      this.count(origin, mismatch, lead, isPlain);
      if (isPlain) excusable.push(mismatch);
    }
    for (const mismatch of excusable) this.excuse(mismatch);
  }

  /** Gives a function that books the bench time from now until it is called. */
  private timer(): () => void {
    const startUs = this.examiner.bench.spentUs;
    return () => {
      this.spentUs += this.examiner.bench.spentUs - startUs;
    };
  }

  /** A level just outside its band is left to its mean, unless the same sweep clearly fails at another code. */
  private weighs(origin: Origin, { symptom }: Mismatch, clearBand: Mismatch | undefined): boolean {
    return !!origin.weighsCloseCalls && (symptom === 'order' ? this.noisySteps < NOISY_STEPS : clearBand !== undefined);
  }

  /** Whether nothing but the LED or the code itself can have caused it, so that it would be wrong everywhere. */
  private isPlain({ mapsLeds, weighsCloseCalls }: Origin, { divergence, symptom }: Mismatch, cause: Cause): boolean {
    if (!isSteady(cause.counterexample)) return false;
    if (symptom !== 'band') return !!mapsLeds && divergence.kind === 'lit';
    return (
      !!(mapsLeds || weighsCloseCalls) && !!(this.examiner.chip.rules.bit(cause.rule) & this.examiner.stakes.level)
    );
  }

  private count({ fixed }: Origin, mismatch: Mismatch, { cause, firstOwner, sites }: Lead, isPlain: boolean): void {
    for (const site of mismatch.sites) {
      sites.add(site);
      if (isPlain && !mismatch.closeCall) cause.extent.add(site);
      if (!fixed) continue;
      cause.sites.add(site);
      firstOwner.sites.add(site);
    }
    const hides = isPlain && mismatch.symptom === 'band' ? this.examiner.stakes.level : (mismatch.hides ?? 0);
    this.tally.missed(mismatch.rules | hides, { kind: 'hidden', by: cause.rule });
  }

  /** A step in brightness that is too small only now and then is too close to tell. */
  private noise({ symptom, rules, sites }: Mismatch): void {
    if (symptom !== 'order') return;
    this.noisySteps++;
    this.tally.missed(rules, { kind: 'too-close', sites });
  }

  private excuse({ divergence, measured }: Mismatch): void {
    const { leds, levels } = this.examiner.excuses;
    if (measured && !levels.has(measured.code)) levels.set(measured.code, measured.level);
    if (divergence.kind !== 'lit') return;
    for (const [grid, mask] of wrongLeds(divergence).entries()) leds[grid] = (leds[grid] as number) | mask;
  }
}
