import { LINE_FAULTS, type Report } from './line-faults.ts';

/** The sheets give a chip this long to move its output after the clock falls, so a host has as long to let go. */
const HAND_OVER_NS = 300;

export type Slot = 'ack' | 'key';

/** Finds the moments when the host drives the data line high while it is the chip's to pull low. */
export class ContentionWatch {
  /** The clocks in which the line was the chip's. */
  slots = 0;
  private fight: Slot | undefined;
  private sinceNs = 0;
  /** The fight began when the chip took the line, and has not yet lasted into a clock pulse. */
  private handingOver = false;
  private readonly report: Report;

  constructor(report: Report) {
    this.report = report;
  }

  /** `slot` is set while the chip pulls the line low, or would for some key. */
  update(timeNs: number, slot: Slot | undefined, hostDrivesHigh: boolean, clock: 'rose' | 'fell' | undefined): void {
    if (slot && clock === 'fell') this.slots++;
    const fight = hostDrivesHigh ? slot : undefined;
    if (fight === this.fight) {
      if (clock === 'rose') this.handingOver = false;
      return;
    }
    this.end(timeNs);
    this.fight = fight;
    this.sinceNs = timeNs;
    this.handingOver = clock === 'fell';
  }

  end(timeNs: number): void {
    const excused = this.handingOver && timeNs - this.sinceNs <= HAND_OVER_NS;
    if (this.fight && !excused) this.report(LINE_FAULTS[this.fight], this.sinceNs);
    this.fight = undefined;
  }
}
