/** How fast the test bench runs a top module, and for how long it watches. */
export interface Pace {
  /** The period of `tick`. */
  readonly tickNs: number;
  /** Half a bus clock. */
  readonly halfNs: number;
  readonly slotNs: number;
  /** The longest time from one pulse of a grid to its next. */
  readonly frameNs: number;
  /** How long a look waits before it watches. */
  readonly settleNs: number;
  /** How long the design needs after reset, beyond the chip's reset time. */
  readonly startNs: number;
  /** How long it needs after a change of keys, beyond the chip's settling time. */
  readonly debounceNs: number;
}

/** Enough for a synchronous reset that passes through synchronisers and filters. */
const RESET_TICKS = 64;
const POWER_OFF_NS = 100_000;
const POWER_ON_NS = 10_000;

/** The arguments that set the pace of a built simulation. */
export function paceArguments(pace: Pace): string[] {
  const times = Object.entries({ half: pace.halfNs, ...timesOf(pace) });
  return [
    `+segcheck_half_tick_ps=${halfTickPs(pace)}`,
    ...times.map(([name, ns]) => `+segcheck_${name}_ns=${Math.ceil(ns)}`),
  ];
}

/** The same as parameters of the test bench, for a top level that runs without segcheck. */
export function paceParameters(pace: Pace): string[] {
  // A mode with fewer grids may give each a longer slot, which the bench would refuse.
  const times = Object.entries({ ...timesOf(pace), slot: 2 * pace.slotNs }).map(
    ([name, ns]) => `.${name.toUpperCase()}_US(${Math.ceil(ns) / 1000})`,
  );
  return [`.HALF_CLOCK_NS(${Math.ceil(pace.halfNs)})`, ...times];
}

/** It is even, so that a tick that starts on an odd picosecond stays on them. */
export function halfTickPs({ tickNs }: Pace): number {
  return 2 * Math.max(1, Math.round(tickNs * 250));
}

function timesOf(pace: Pace): Record<string, number> {
  const { tickNs, slotNs: slot, frameNs: frame, settleNs: settle, debounceNs: debounce, startNs } = pace;
  return {
    slot,
    frame,
    settle,
    debounce,
    power_off: Math.max(POWER_OFF_NS, RESET_TICKS * tickNs),
    power_on: POWER_ON_NS + startNs,
  };
}
