/** The lines that nothing pulls low any more, and that their pull-ups have not yet raised. */
export class SlowLines {
  /** This is a sum of CLK, DIO and STB. */
  rising = 0;
  /** The index is the line's constant. */
  private readonly highAtNs = [0, 0, 0, 0, 0];
  private readonly riseNs: number;

  constructor(riseNs: number) {
    this.riseNs = riseNs;
  }

  /** When the next line reads high; infinite if none is rising. */
  get nextNs(): number {
    let nextNs = Number.POSITIVE_INFINITY;
    for (let line = 1; line <= this.rising; line <<= 1) {
      if (this.rising & line) nextNs = Math.min(nextNs, this.highAtNs[line] as number);
    }
    return nextNs;
  }

  letGo(timeNs: number, lines: number): void {
    if (this.riseNs === 0) return;
    this.rising |= lines;
    for (let line = 1; line <= lines; line <<= 1) if (lines & line) this.highAtNs[line] = timeNs + this.riseNs;
  }

  /** Ends the rise of the lines that are driven, either way, and of those that are high by this time. */
  settle(timeNs: number, driven: number): void {
    this.rising &= ~driven;
    for (let line = 1; line <= this.rising; line <<= 1) {
      if ((this.highAtNs[line] as number) <= timeNs) this.rising &= ~line;
    }
  }
}
