import type { Level } from '../../generators/directed/group.ts';

const SECOND_US = 1_000_000;

/** The most bench time that a run spends on a conforming device. */
export const RUN_BUDGET_US: Readonly<Record<Level, number>> = {
  quick: 15 * SECOND_US,
  standard: 180 * SECOND_US,
  thorough: 1800 * SECOND_US,
};

/** The most bench time that shrinking one failure adds to a run. */
export const SHRINK_BUDGET_US: Readonly<Record<Level, number>> = {
  quick: 90 * SECOND_US,
  standard: 600 * SECOND_US,
  thorough: 3600 * SECOND_US,
};

/** The directed streams leave this much of the budget for repeated measurements, probes and random streams. */
export const KEPT_FREE_US: Readonly<Record<Level, number>> = {
  quick: 0.3 * SECOND_US,
  standard: 18 * SECOND_US,
  thorough: 300 * SECOND_US,
};

/** A run on a fixture sets this much aside for the self-test and the timing tests. */
export const FIXTURE_RESERVE_US = 2 * SECOND_US;
