import type { Chip } from '../../../../model/chip.ts';
import { say } from '../../../../reports/messages/message.ts';
import type { Place } from '../../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { DisplayState } from '../cached-frame.ts';
import type { FindingLog } from '../finding-log.ts';
import { frameText } from '../frame-text.ts';
import { ranges } from '../frame-violations.ts';

/** Finds LEDs that are set on grids which no mode scans while the display is on. A mode may come after its data. */
export class UnscannedChecker {
  /** The most grids that have been scanned with the display on. Every mode scans from the first grid up. */
  private everScanned = 0;
  private scanned = 0;
  private readonly firsts = new Map<number, { place: Place; stream: string }>();
  private readonly bytesPerGrid: number;
  private readonly fitted: readonly number[];

  /** `fitted` has, for each cell, its bits that reach an LED. */
  constructor({ bytesPerGrid }: Chip, fitted: readonly number[]) {
    this.bytesPerGrid = bytesPerGrid;
    this.fitted = fitted;
  }

  /** Every grid has been scanned, so there is nothing left to find. */
  get isDone(): boolean {
    return this.everScanned * this.bytesPerGrid >= this.fitted.length;
  }

  take({ grids, view }: DisplayState, ram: Uint8Array, frame: BusFrame, place: Place): void {
    if (grids === undefined) return;
    this.scanned = grids;
    if (view.on && grids > this.everScanned) this.everScanned = grids;
    const { bytesPerGrid, fitted, firsts } = this;
    for (let cell = Math.max(grids, this.everScanned) * bytesPerGrid; cell < fitted.length; cell++) {
      if (((ram[cell] as number) & (fitted[cell] as number)) === 0) continue;
      const grid = Math.floor(cell / bytesPerGrid);
      if (!firsts.has(grid)) firsts.set(grid, { place, stream: frameText(frame) });
    }
  }

  addFindings(log: FindingLog): void {
    const scanned = Math.max(this.scanned, this.everScanned);
    const missed = [...this.firsts].filter(([grid]) => grid >= scanned);
    const first = missed[0]?.[1];
    if (first === undefined) return;
    const grids = ranges(missed.map(([grid]) => grid + 1).sort((a, b) => a - b));
    const message = say('driver.unscanned', { grids, last: scanned });
    log.addUnlessDamaged({ rule: 'ram.unscanned', message }, first.place, first.stream);
  }
}
