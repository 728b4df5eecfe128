import { INTERVALS, POWER_ON } from '../../../monitor/portable/intervals.ts';
import { Stopwatch } from '../../../monitor/portable/stopwatch.ts';
import type { CallLog, CallStack } from './call-log.ts';

/** The interval of one kind that held the least of the driver's own delays. */
export interface LeastDelay {
  readonly delayNs: number;
  /** When it ended, in virtual time. */
  readonly timeNs: number;
  readonly from: CallStack | undefined;
  readonly to: CallStack | undefined;
}

type ByInterval = (LeastDelay | undefined)[];

/**
 * The stopwatch for a host whose pin calls take a time that is only assumed. It keeps the bus's intervals from the
 * protocol checker, which would judge them, and measures how much of each is the driver's own delays.
 */
export class OwnDelays extends Stopwatch {
  readonly least: ByInterval = new Array(INTERVALS).fill(undefined);
  readonly counts = new Float64Array(INTERVALS);
  /** The open frame's figures are kept apart, since it may yet turn out to be for another chip. */
  private readonly openLeast: ByInterval = new Array(INTERVALS).fill(undefined);
  private readonly openCounts = new Float64Array(INTERVALS);
  private readonly calls: CallLog;

  constructor(calls: CallLog) {
    super();
    this.calls = calls;
  }

  override measure(interval: number, widthNs: number, endNs: number): void {
    if (Number.isNaN(widthNs)) return;
    // The wait after power-on is no matter of pin calls.
    const isMeasured = interval !== POWER_ON && this.measureOwn(interval, endNs - widthNs, endNs);
    if (!isMeasured) super.measure(interval, widthNs, endNs);
  }

  override commit(): number {
    this.openLeast.forEach((open, interval) => {
      if (open) this.least[interval] = open;
      this.counts[interval] = (this.counts[interval] as number) + (this.openCounts[interval] as number);
    });
    return super.commit();
  }

  override discard(): void {
    super.discard();
    // The constructor of `Stopwatch` calls this before the fields exist.
    this.openLeast?.fill(undefined);
    this.openCounts?.fill(0);
  }

  /** Gives false for an interval with a controller's edge, which the plain stopwatch knows to leave out. */
  private measureOwn(interval: number, startNs: number, timeNs: number): boolean {
    const { calls } = this;
    const [from, to] = [calls.callAt(startNs), calls.callAt(timeNs)];
    if (calls.isByController(from) || calls.isByController(to)) return false;
    const delayNs = Math.max(0, calls.delayedNsAt(to, timeNs) - calls.delayedNsAt(from, startNs));
    const least = this.openLeast[interval] ?? this.least[interval];
    this.openCounts[interval] = (this.openCounts[interval] as number) + 1;
    if (least === undefined || delayNs < least.delayNs) {
      this.openLeast[interval] = { delayNs, timeNs, from: calls.stackOf(from), to: calls.stackOf(to) };
    }
    return true;
  }
}
