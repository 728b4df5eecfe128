/** Browsers lack it. Where it exists it is much faster than a timer, which waits at least a millisecond. */
const { setImmediate: soon = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Lets timers and signals run. Work that does no real I/O would otherwise never see Ctrl-C. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => soon(resolve));
}
