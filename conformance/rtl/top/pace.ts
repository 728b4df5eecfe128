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
}

/** The test bench's default, which is within every built-in chip's limits. */
export const USUAL_HALF_NS = 2000;
/** Enough for a synchronous reset that passes through synchronisers and filters. */
const RESET_TICKS = 64;
const POWER_OFF_NS = 100_000;
const POWER_ON_NS = 10_000;

/** The arguments that set the pace of a built simulation. */
export function paceArguments({ tickNs, halfNs, slotNs, frameNs, settleNs, startNs }: Pace): string[] {
  const values = {
    half_tick_ps: 2 * Math.max(1, Math.round(tickNs * 250)),
    half_ns: halfNs,
    slot_ns: slotNs,
    frame_ns: frameNs,
    settle_ns: settleNs,
    power_off_ns: Math.max(POWER_OFF_NS, RESET_TICKS * tickNs),
    power_on_ns: POWER_ON_NS + startNs,
  };
  return Object.entries(values).map(([name, value]) => `+segcheck_${name}=${Math.ceil(value)}`);
}
