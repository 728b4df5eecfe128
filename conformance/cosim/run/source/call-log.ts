/** One path through a driver's code to a pin call. */
export interface CallStack {
  /** The frames, innermost first, in whatever form the host's `locate` takes. */
  readonly frames: readonly string[];
}

/** A power of two. This many calls hold a frame of several hundred bytes. */
const KEPT_CALLS = 1 << 15;

/** The latest calls that a driver made on the bus pins. A call is known by its number, which counts from 0. */
export class CallLog {
  /** For each stack, the lines that it has moved or read, as a sum of CLK, DIO and STB. */
  readonly linesByStack = new Map<CallStack, number>();
  private count = 0;
  private readonly timesNs = new Float64Array(KEPT_CALLS);
  private readonly delayedNs = new Float64Array(KEPT_CALLS);
  private readonly byController = new Uint8Array(KEPT_CALLS);
  private readonly stacks = new Array<CallStack | undefined>(KEPT_CALLS).fill(undefined);

  /** `delayedNs` is the sum of the driver's own delays so far. A controller's edges have times that are made up. */
  add(timeNs: number, stack: CallStack | undefined, lines: number, delayedNs = timeNs, byController = false): void {
    const slot = this.count++ % KEPT_CALLS;
    this.timesNs[slot] = timeNs;
    this.delayedNs[slot] = delayedNs;
    this.byController[slot] = Number(byController);
    this.stacks[slot] = stack;
    if (stack === undefined) return;
    const known = this.linesByStack.get(stack) ?? 0;
    if (lines & ~known) this.linesByStack.set(stack, known | lines);
  }

  /** The last call at or before this time, or the oldest that is kept. It is -1 while there is none. */
  callAt(timeNs: number): number {
    const oldest = Math.max(0, this.count - KEPT_CALLS);
    let call = this.count - 1;
    while (call > oldest && (this.timesNs[call % KEPT_CALLS] as number) > timeNs) call--;
    return call;
  }

  stackOf(call: number): CallStack | undefined {
    return this.stacks[call % KEPT_CALLS];
  }

  isByController(call: number): boolean {
    return this.byController[call % KEPT_CALLS] === 1;
  }

  /** The driver's own delays up to a time that lies between this call and the next, as a slow rise does. */
  delayedNsAt(call: number, timeNs: number): number {
    const slot = call % KEPT_CALLS;
    const delayedNs = (this.delayedNs[slot] as number) + (timeNs - (this.timesNs[slot] as number));
    return call + 1 < this.count ? Math.min(delayedNs, this.delayedNs[(call + 1) % KEPT_CALLS] as number) : delayedNs;
  }
}
