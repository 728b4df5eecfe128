import { LINE_FAULTS, type Report } from './line-faults.ts';

const NEVER = -1;

/**
 * Finds the key bits that the host takes before their rising clock edge. A bit that it reads again after the edge is
 * not held against it.
 */
export class SamplingWatch {
  /** How often the host read the line during a key bit. */
  reads = 0;
  /** The rising edges of the present key read. */
  clocks = 0;
  private earlyNs = NEVER;
  private beforeFirstBitNs = NEVER;
  private risen = false;
  private lowClocks = 0;
  private readonly report: Report;

  constructor(report: Report) {
    this.report = report;
  }

  /** The host reads the line in a key bit's slot. `uses` tells whether it does anything with the level. */
  read(timeNs: number, uses: () => boolean): void {
    this.reads++;
    if (this.risen === (this.earlyNs !== NEVER) && uses()) this.earlyNs = this.risen ? NEVER : timeNs;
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

  endBit(): void {
    if (this.risen && this.earlyNs !== NEVER) this.report(LINE_FAULTS.early, this.earlyNs);
    this.risen = false;
    this.earlyNs = NEVER;
  }

  endRead(): void {
    this.endBit();
    // shiftIn on a clock that idles high loses its first pulse, so it takes every bit one clock too soon.
    if (this.beforeFirstBitNs !== NEVER && this.clocks % 8 === 7) this.report(LINE_FAULTS.ahead, this.beforeFirstBitNs);
    this.beforeFirstBitNs = NEVER;
    this.clocks = this.lowClocks = 0;
  }
}
