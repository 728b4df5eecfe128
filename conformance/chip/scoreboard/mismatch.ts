import type { RuleSet } from '../../../model/rule-set.ts';
import type { Divergence } from '../../../reports/record/chip-record.ts';

/** What a failure looks like from outside. Shrinking keeps it, so that one bug does not slide into another. */
export type Symptom = 'picture' | 'not-dark' | 'band' | 'order' | 'key' | 'no-ack' | 'stray-ack';

/** Something wrong that one run of a stream showed. */
export interface MismatchSite {
  readonly divergence: Divergence;
  /** Where it showed: LEDs, brightness codes, keys or first bytes. */
  readonly sites: readonly string[];
  /** So near its limit that the measurement's own noise could explain it. */
  readonly closeCall?: boolean;
}

/** An observation that no conforming chip could give. */
export interface Mismatch extends MismatchSite {
  readonly symptom: Symptom;
  /** The rules that the observation was to show. */
  readonly rules: RuleSet;
  /** The other rules that it keeps from view. */
  readonly hides?: RuleSet;
  /** For a brightness, what was measured. */
  readonly measured?: { readonly code: number; readonly level: number };
}

export function overlaps({ sites }: MismatchSite, known: ReadonlySet<string>): boolean {
  return sites.some((site) => known.has(site));
}
