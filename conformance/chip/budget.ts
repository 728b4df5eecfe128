import type { Level } from '../../generators/directed/group.ts';

type PerLevel = Readonly<Record<Level, number>>;

/** The most bench time that a run spends on a conforming device. */
export const RUN_BUDGET_US: PerLevel = { quick: 15_000_000, standard: 180_000_000, thorough: 1_800_000_000 };

/** The most bench time that shrinking one failure adds to a run. */
export const SHRINK_BUDGET_US: PerLevel = { quick: 90_000_000, standard: 600_000_000, thorough: 3_600_000_000 };

/** The directed streams leave this much of the budget for repeated measurements, probes and random streams. */
export const KEPT_FREE_US: PerLevel = { quick: 300_000, standard: 18_000_000, thorough: 300_000_000 };

/** A run on a fixture sets this much aside for the self-test and the timing tests. */
export const FIXTURE_RESERVE_US = 2_000_000;
