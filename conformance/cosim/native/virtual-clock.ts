/** A request that waits for its reply takes this much virtual time, and counts as this much work. */
const ROUND_TRIP_NS = 20e3;
const ROUND_TRIP_WORK_NS = 80e3;
const SHORTEST_POLL_NS = 1e3;
const LONGEST_POLL_NS = 1e6;
/** A poll takes this share of the time spent polling so far, so a busy wait overshoots by no more. */
const POLL_SHARE = 1 / 16;
/** No limit is this long. Counting no more of one delay keeps the sum of delays exact. */
const LONGEST_COUNTED_NS = 1e9;

/** A driver that has reached no new line in this much work, and in this much virtual time, is only repeating itself. */
const REPEATED_WORK_NS = 1e9;
const REPEATED_NS = 1.5e9;
/** The same holds after this much real time, for a driver that computes long between its calls. */
const REPEATED_REAL_MS = 20e3;

/** The time of a driver that runs on this computer. Its delays are exact, and what its calls take is assumed. */
export class VirtualClock {
  /** When the driver's next call happens. */
  nowNs = 0;
  /** The sum of the delays that the driver asked for. */
  delayedNs = 0;
  private pollingSinceNs = 0;
  private hasReadClock = false;
  /** The last two readings of a loop that only watches the clock. */
  private watched: { stack: unknown; readNs: number; beforeNs: number } | undefined;
  /** A measure of the computing that the calls have cost, which is the same on every machine. */
  private workNs = 0;
  private novelty = { nowNs: 0, workNs: 0, realMs: Date.now() };
  private readonly callNs: number;

  constructor(callNs: number) {
    this.callNs = callNs;
  }

  /** It reaches 1 when the driver has done nothing new for long enough. */
  get repetition(): number {
    const { nowNs, workNs, realMs } = this.novelty;
    if (Date.now() - realMs > REPEATED_REAL_MS) return Number.POSITIVE_INFINITY;
    const [workedNs, passedNs] = [this.workNs - workNs, this.nowNs - nowNs];
    // Only a driver that reads the clock can be waiting for a moment. For any other, work counts as time.
    const waitedNs = this.hasReadClock ? passedNs : Math.max(passedNs, workedNs);
    return Math.min(workedNs / REPEATED_WORK_NS, waitedNs / REPEATED_NS);
  }

  noteNewLine(): void {
    this.novelty = { nowNs: this.nowNs, workNs: this.workNs, realMs: Date.now() };
  }

  /** A call that moves a pin ends any busy wait. */
  call(movesPin: boolean): void {
    this.pass(this.callNs, this.callNs);
    if (movesPin) this.pollingSinceNs = this.nowNs;
  }

  delay(ns: number, leastNs: number): void {
    this.pass(Math.max(ns, this.callNs), ns > LONGEST_POLL_NS ? ROUND_TRIP_WORK_NS : this.callNs);
    this.delayedNs += Math.min(leastNs, LONGEST_COUNTED_NS);
    this.pollingSinceNs = this.nowNs;
  }

  /** One step of a controller's waveform. */
  step(ns: number): void {
    this.pass(ns, Math.min(ns, SHORTEST_POLL_NS));
    this.pollingSinceNs = this.nowNs;
  }

  /** Reads of the bus never slow down, since a driver may count them to give up on an ACK. */
  roundTrip(): void {
    this.pass(ROUND_TRIP_NS, ROUND_TRIP_WORK_NS);
  }

  poll(): void {
    const shareNs = Math.round((this.nowNs - this.pollingSinceNs) * POLL_SHARE);
    this.pass(Math.min(LONGEST_POLL_NS, Math.max(SHORTEST_POLL_NS, shareNs)), ROUND_TRIP_WORK_NS);
  }

  /** The driver reads the clock from the line `stack`. */
  read(stack: unknown): number {
    const { watched, nowNs } = this;
    this.hasReadClock = true;
    const isLoop = watched !== undefined && watched.stack === stack;
    // The loop went on after its last reading, so it would wait at least that long on any platform.
    if (isLoop) this.delayedNs += watched.readNs - watched.beforeNs;
    this.poll();
    this.watched = { stack, readNs: nowNs, beforeNs: watched?.readNs ?? nowNs };
    return nowNs;
  }

  private pass(ns: number, workNs: number): void {
    this.nowNs += ns;
    this.workNs += workNs;
    this.watched = undefined;
  }
}
