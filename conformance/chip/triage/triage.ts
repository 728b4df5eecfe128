import type { Coverage } from '../coverage/coverage.ts';
import { type Mismatch, overlaps } from '../scoreboard/mismatch.ts';
import type { Origin, PlayedStream } from '../stimulus/stimulus.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Cause, kindOf } from './cause.ts';
import { type Attribution, attribute, type TriageState } from './cause-finder.ts';
import { type FreshRun, onFreshDevice } from './fresh-device.ts';
import { isRepeatable } from './shrink.ts';

/** At most this many mismatches of one bucket are shrunk. The rest only keep their rules from passing. */
const ATTEMPTS = { directed: 2, random: 5 };
/** After this many steps in brightness have turned out to be too small only by noise, no more are rerun. */
const NOISY_STEPS = 2;

export interface ScoredStream extends PlayedStream {
  readonly origin: Origin;
  readonly mismatches: readonly Mismatch[];
}

/** The mismatches of one symptom from one origin, and the cause found for the latest of them that was shrunk. */
interface Bucket extends Attribution {
  readonly sites: Set<string>;
  readonly attempts: number;
}

/**
 * Sorts mismatches into causes. It shrinks each mismatch that could be new. Every mismatch, shrunk or not, keeps the
 * rules that it could be about from passing.
 */
export class Triage {
  readonly causes: Cause[] = [];
  /** The bench time spent on failures. */
  spentUs = 0;
  private readonly state: TriageState;
  private readonly buckets = new Map<string, Bucket>();
  private noisySteps = 0;

  constructor(runner: StreamRunner, coverage: Coverage, budgetUs: number, bail: boolean) {
    this.state = { runner, coverage, budgetUs, bail, causes: this.causes, diagnoses: new Map() };
  }

  causeOfKind(kind: Mismatch['divergence']['kind']): Cause | undefined {
    return this.causes.find((cause) => kindOf(cause) === kind);
  }

  async consider({ origin, stream, mismatches }: ScoredStream): Promise<void> {
    const { session, ruleGroups, knownFaults } = this.state.runner;
    const foundAtUs = session.spentUs;
    const clearBand = mismatches.find(({ symptom, isMarginal }) => symptom === 'band' && !isMarginal);
    const stuck: Mismatch[] = [];
    for (const mismatch of mismatches) {
      if (mismatch.isMarginal && !this.isWorthRerunning(origin, mismatch, clearBand)) continue;
      const key = `${origin.name} ${mismatch.symptom}`;
      let bucket = this.buckets.get(key);
      const { attempts = 0, sites = new Set<string>() } = bucket ?? {};
      if (!bucket || (!overlaps(mismatch, sites) && attempts < ATTEMPTS[origin.isFixed ? 'directed' : 'random'])) {
        const isFirst = this.causes.length === 0;
        const failure = { origin, stream, mismatch, explained: sites, isFirst, foundAtUs, clearBand };
        const startUs = session.spentUs;
        const found = await attribute(this.state, failure).finally(() => {
          this.spentUs += session.spentUs - startUs;
        });
        if (!found) {
          this.noteNoise(mismatch);
          continue;
        }
        bucket = { ...found, sites, attempts: attempts + 1 };
        this.buckets.set(key, bucket);
        if (this.state.bail) return;
      }
      const isStuck = bucket.isProven && this.isStuck(origin, mismatch, bucket.cause);
      const signed = origin.isFixed ? [bucket.cause.sites, bucket.formerOwner.sites] : [];
      const proven = isStuck && !mismatch.isMarginal ? [bucket.cause.extent] : [];
      for (const set of [sites, ...signed, ...proven]) for (const site of mismatch.sites) set.add(site);
      const hides = isStuck && mismatch.symptom === 'band' ? ruleGroups.level : (mismatch.hides ?? 0);
      this.state.coverage.missed(mismatch.rules | hides, { kind: 'hidden', by: bucket.cause.rule });
      if (isStuck) stuck.push(mismatch);
    }
    // The scoreboard ignores a known fault, so these are added only after the loop has finished shrinking them.
    for (const mismatch of stuck) knownFaults.add(mismatch);
  }

  /** Makes sure that each counterexample also fails on a device that has just been started. */
  async retryOnFreshDevices(run: FreshRun): Promise<void> {
    const { runner, causes } = this.state;
    for (const [at, cause] of causes.entries()) causes[at] = await onFreshDevice(runner, cause, run);
  }

  /** A level just outside its band is left for `NearLimits` to average, unless the stream clearly fails at another code. */
  private isWorthRerunning(origin: Origin, { symptom }: Mismatch, clearBand: Mismatch | undefined): boolean {
    return !!origin.weighsCloseCalls && (symptom === 'order' ? this.noisySteps < NOISY_STEPS : clearBand !== undefined);
  }

  /** Whether the fault can only be in the LED or the brightness code itself, so that it would show in every stream. */
  private isStuck({ mapsLeds, weighsCloseCalls }: Origin, { divergence, symptom }: Mismatch, cause: Cause): boolean {
    const { chip, ruleGroups } = this.state.runner;
    if (!isRepeatable(cause.counterexample)) return false;
    if (symptom !== 'band') return !!mapsLeds && divergence.kind === 'lit';
    return !!(mapsLeds || weighsCloseCalls) && !!(chip.rules.bit(cause.rule) & ruleGroups.level);
  }

  /** A step in brightness that is too small only now and then neither passes nor fails. */
  private noteNoise({ symptom, rules, sites }: Mismatch): void {
    if (symptom !== 'order') return;
    this.noisySteps++;
    this.state.coverage.missed(rules, { kind: 'too-close', sites });
  }
}
