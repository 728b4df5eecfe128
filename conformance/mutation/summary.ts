import type { MutationReport } from './mutate.ts';
import type { FaultResult } from './trials.ts';

export interface FaultSummary {
  readonly seeded: number;
  readonly found: number;
  readonly equivalent: number;
  readonly missed: number;
  /** Bench seconds to find; null when none was found. */
  readonly medianSeconds: number | null;
  readonly worstSeconds: number | null;
}

export interface Summary extends FaultSummary {
  readonly pairs: number;
  /** Pairs of faults on which a broken rule passed. */
  readonly missedPairs: number;
  readonly variants: number;
  readonly falseAlarms: number;
}

export function summariseFaults(faults: readonly FaultResult[]): FaultSummary {
  const count = (wanted: FaultResult['outcome']): number => faults.filter(({ outcome }) => outcome === wanted).length;
  const seconds = faults.flatMap(({ benchSeconds }) => benchSeconds ?? []).sort((a, b) => a - b);
  const [lower, upper] = [seconds[(seconds.length - 1) >> 1], seconds[seconds.length >> 1]];
  return {
    seeded: faults.length,
    found: count('found'),
    equivalent: count('equivalent'),
    missed: count('missed'),
    medianSeconds: lower === undefined || upper === undefined ? null : (lower + upper) / 2,
    worstSeconds: seconds.at(-1) ?? null,
  };
}

export function summarise({ faults, pairs, variants }: MutationReport): Summary {
  const falseAlarms = variants.filter(({ outcome }) => outcome === 'false-alarm').length;
  const missedPairs = pairs.filter(({ outcome }) => outcome === 'missed').length;
  return { ...summariseFaults(faults), pairs: pairs.length, missedPairs, variants: variants.length, falseAlarms };
}
