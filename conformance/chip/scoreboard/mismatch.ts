import type { RuleSet } from '../../../model/rule-set.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { sitesMessage } from '../../../reports/record/divergence-messages.ts';
import type { DivergenceDraft } from '../../../reports/record/draft.ts';

/** The site of a key byte that is wrong while no key is held. */
export const NO_KEY = 'no key';

/** What a failure looks like from outside. Shrinking keeps it, so that one bug does not slide into another. */
export type Symptom = 'picture' | 'not-dark' | 'band' | 'order' | 'key' | 'no-ack' | 'stray-ack';

/** Something wrong that one run of a stream showed. */
export interface MismatchSite {
  readonly divergence: DivergenceDraft;
  /** Where it showed: LEDs, brightness codes, keys or first bytes. */
  readonly sites: readonly string[];
  /** It is so near its limit that the measurement's noise could explain it. */
  readonly isMarginal?: boolean;
}

/** An observation that no conforming chip could give. */
export interface Mismatch extends MismatchSite {
  readonly symptom: Symptom;
  /** The rules that the observation was to show. */
  readonly rules: RuleSet;
  /** The other rules that cannot pass because of it. */
  readonly hides?: RuleSet;
  /** For a brightness, what was measured. */
  readonly measured?: { readonly code: number; readonly level: number };
}

export function overlaps({ sites }: MismatchSite, known: ReadonlySet<string>): boolean {
  return sites.some((site) => known.has(site));
}

/** Signatures hash the names of sites, so those stay in English. This lists them in a form that reports translate. */
export function describeSites(sites: readonly string[]): Message {
  const named = (site: string): string | Message => {
    if (site === NO_KEY) return say('device.no-key');
    return site.startsWith('code ') ? say('device.code', { code: site.slice('code '.length) }) : site;
  };
  return sitesMessage(sites.map(named));
}
