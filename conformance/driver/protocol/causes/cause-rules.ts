export const GLITCH = 'bus.glitch';
export const SLOW_EDGES = 'bus.slow-edges';
export const STRAY_STOP = 'bus.stray-stop';
/** The signal faults, which make a driver seem to break other rules. They lead the findings, in this order. */
export const CAUSES: readonly string[] = [GLITCH, SLOW_EDGES, STRAY_STOP];
