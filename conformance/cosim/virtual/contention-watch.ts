import { type BitSlot, contentionFault, OUTPUT_DELAY_NS, type Report } from './line-faults.ts';

/** Finds the moments when the host drives the data line high while it is the chip's to pull low. */
export class ContentionWatch {
  /** The clocks in which the line was the chip's. */
  slots = 0;
  private fight: BitSlot | undefined;
  private sinceNs = 0;
  /** The fight began when the chip took the line, so the host has as long to let go as the chip has to pull. */
  private handingOver = false;
  /** It lasted into a rising clock edge, where the chip's bit is taken. */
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
    const fight = hostDrivesHigh ? slot : undefined;
    if (fight !== this.fight) {
      this.end(timeNs);
      this.fight = fight;
      this.sinceNs = timeNs;
      this.handingOver = clock === 'fell';
      this.spansEdge = false;
    }
    if (clock === 'rose') this.spansEdge = true;
  }

  end(timeNs: number): void {
    const { fight, spansEdge, sinceNs } = this;
    const lengthNs = timeNs - sinceNs;
    const excused = this.handingOver && !spansEdge && lengthNs <= OUTPUT_DELAY_NS;
    if (fight && !excused) this.report(contentionFault(fight, spansEdge, this.isTimed ? lengthNs : null), sinceNs);
    this.fight = undefined;
  }
}
