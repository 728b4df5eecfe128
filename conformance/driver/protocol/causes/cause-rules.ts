export const GLITCH = 'bus.glitch';
export const SLOW_EDGES = 'bus.slow-edges';
export const STRAY_STOP = 'bus.stray-stop';
/** The faults of the wires that break other rules in turn. They lead the findings, in this order. */
export const CAUSES: readonly string[] = [GLITCH, SLOW_EDGES, STRAY_STOP];
