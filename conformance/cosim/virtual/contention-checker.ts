import { type BitSlot, contentionFault, OUTPUT_DELAY_NS, type Report } from './line-faults.ts';

/** Finds the moments when the host drives the data line high while the chip may pull it low. */
export class ContentionChecker {
  /** This counts the clocks in which the chip could pull the line low. */
  slots = 0;
  private contested: BitSlot | undefined;
  private sinceNs = 0;
  /** The contention began when the chip took the line, so the host has as long to let go as the chip has to pull. */
  private handingOver = false;
  /** The contention lasted into a rising clock edge, where the chip's bit is taken. */
  private spansEdge = false;
  private readonly report: Report;
  private readonly isTimed: boolean;

  constructor(report: Report, isTimed: boolean) {
    this.report = report;
    this.isTimed = isTimed;
  }

  /** `slot` is set while the chip pulls the line low, or would for some key. */
  update(timeNs: number, slot: BitSlot | undefined, hostDrivesHigh: boolean, clock: 'rose' | 'fell' | undefined): void {
    if (slot && clock === 'fell') this.slots++;
    const contested = hostDrivesHigh ? slot : undefined;
    if (contested !== this.contested) {
      this.end(timeNs);
      this.contested = contested;
      this.sinceNs = timeNs;
      this.handingOver = clock === 'fell';
      this.spansEdge = false;
    }
    if (clock === 'rose') this.spansEdge = true;
  }

  end(timeNs: number): void {
    const { contested, spansEdge, sinceNs } = this;
    const lengthNs = timeNs - sinceNs;
    const excused = this.handingOver && !spansEdge && lengthNs <= OUTPUT_DELAY_NS;
    if (contested && !excused)
      this.report(contentionFault(contested, spansEdge, this.isTimed ? lengthNs : null), sinceNs);
    this.contested = undefined;
  }
}
