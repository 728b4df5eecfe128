import type { Int } from './int.ts';

/** The intervals that the monitors measure. */
export const CLOCK_LOW: Int = 0;
export const CLOCK_HIGH: Int = 1;
export const CLOCK_PERIOD: Int = 2;
export const SETUP: Int = 3;
export const HOLD: Int = 4;
export const STROBE_HIGH: Int = 5;
export const CLOCK_TO_STROBE: Int = 6;
export const READ_WAIT: Int = 7;
export const START_SETUP: Int = 8;
export const START_HOLD: Int = 9;
export const STOP_SETUP: Int = 10;
export const BUS_FREE: Int = 11;
export const POWER_ON: Int = 12;
export const INTERVALS: Int = 13;

/** The time of an edge that was not seen, or that does not count. An interval from it is NaN, and is not measured. */
export const NEVER: number = Number.NaN;
