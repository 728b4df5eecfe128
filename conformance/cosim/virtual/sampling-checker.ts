import { earlySampleFault, LINE_FAULTS, type Report } from './line-faults.ts';

const NEVER = -1;

/** Finds the key bits that the host takes too soon. Where it reads one bit several times, the last read counts. */
export class SamplingChecker {
  /** How often the host read the line during a key bit. */
  reads = 0;
  /** This counts the rising edges of the present key read. */
  clocks = 0;
  /** The shortest time from a falling clock edge to the read of its bit. */
  soonestNs = Number.POSITIVE_INFINITY;
  private fallNs = 0;
  private takenNs = NEVER;
  private takenWhileLow = false;
  private beforeFirstBitNs = NEVER;
  private risen = false;
  private lowClocks = 0;
  private readonly report: Report;
  private readonly validNs: number | null;

  /** A bit is on the line `validNs` after the clock falls. That is null where there is no time base. */
  constructor(report: Report, validNs: number | null) {
    this.report = report;
    this.validNs = validNs;
  }

  /** The host reads the line in a key bit's slot. `uses` tells whether it does anything with the level. */
  read(timeNs: number, uses: () => boolean): void {
    this.reads++;
    // `uses` is slow, and a second read matters only if the first was too soon.
    const isSettled = this.takenNs !== NEVER && !this.isEarly;
    if (isSettled || !uses()) return;
    this.takenNs = timeNs;
    this.takenWhileLow = !this.risen;
  }

  /** The host reads the line in a frame in which the chip has not yet put a bit on it. */
  readAhead(timeNs: number, uses: () => boolean): void {
    if (this.beforeFirstBitNs === NEVER && uses()) this.beforeFirstBitNs = timeNs;
  }

  rise(timeNs: number, hostHoldsLow: boolean): void {
    this.risen = true;
    this.lowClocks += Number(hostHoldsLow);
    if (++this.clocks % 8 !== 0) return;
    if (this.lowClocks === 8) this.report(LINE_FAULTS.masked, timeNs);
    this.lowClocks = 0;
  }

  fall(timeNs: number): void {
    this.endBit();
    this.fallNs = timeNs;
  }

  endBit(): void {
    const { takenNs, validNs } = this;
    if (this.risen && takenNs !== NEVER) {
      const delayNs = takenNs - this.fallNs;
      this.soonestNs = Math.min(this.soonestNs, delayNs);
      if (this.isEarly) this.report(earlySampleFault(validNs === null ? null : delayNs, validNs ?? 0), takenNs);
    }
    this.risen = false;
    this.takenNs = NEVER;
  }

  endRead(): void {
    this.endBit();
    // shiftIn on a clock that idles high loses its first pulse, so it takes every bit one clock too soon.
    if (this.beforeFirstBitNs !== NEVER && this.clocks % 8 === 7) this.report(LINE_FAULTS.ahead, this.beforeFirstBitNs);
    this.beforeFirstBitNs = NEVER;
    this.clocks = this.lowClocks = 0;
  }

  private get isEarly(): boolean {
    return this.takenWhileLow || this.takenNs - this.fallNs <= (this.validNs ?? 0);
  }
}
