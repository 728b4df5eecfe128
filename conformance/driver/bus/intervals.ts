/** The intervals that the decoders measure, numbered for speed. */
export const INTERVAL_RULES = [
  'timing.clock-low',
  'timing.clock-high',
  'timing.clock-rate',
  'timing.setup',
  'timing.hold',
  'timing.strobe-high',
  'timing.clock-to-strobe',
  'timing.read-wait',
  'timing.start-setup',
  'timing.start-hold',
  'timing.stop-setup',
  'timing.bus-free',
  'timing.power-on',
] as const;

export const CLOCK_LOW = 0;
export const CLOCK_HIGH = 1;
export const CLOCK_PERIOD = 2;
export const SETUP = 3;
export const HOLD = 4;
export const STROBE_HIGH = 5;
export const CLOCK_TO_STROBE = 6;
export const READ_WAIT = 7;
export const START_SETUP = 8;
export const START_HOLD = 9;
export const STOP_SETUP = 10;
export const BUS_FREE = 11;
export const POWER_ON = 12;

/** The time of an edge that was not seen, or that does not count. An interval from it is NaN, and is not measured. */
export const NEVER = Number.NaN;

/** Takes the intervals of the open frame. */
export interface Stopwatch {
  measure(interval: number, widthNs: number, endNs: number): void;
  /** Forgets those of the open frame. */
  discard(): void;
}

export const NO_STOPWATCH: Stopwatch = { measure() {}, discard() {} };
