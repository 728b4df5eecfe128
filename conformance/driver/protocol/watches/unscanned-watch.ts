import type { Chip } from '../../../../model/chip.ts';
import type { Place } from '../../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { CachedPicture } from '../cached-frame.ts';
import type { Violation } from '../finding-log.ts';
import { ranges } from '../frame-faults.ts';
import { frameText } from '../frame-text.ts';

export const UNSCANNED = 'ram.unscanned';

export interface UnscannedLeds {
  readonly fault: Violation;
  readonly place: Place;
  readonly stream: string;
}

/** Finds LEDs that are set on grids which no mode scans while the display is on. A mode may come after its data. */
export class UnscannedWatch {
  /** The most grids that have been scanned with the display on. Every mode scans from the first grid up. */
  private everScanned = 0;
  private scanned = 0;
  private readonly firsts = new Map<number, Omit<UnscannedLeds, 'fault'>>();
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

  take({ grids, view }: CachedPicture, ram: Uint8Array, frame: BusFrame, place: Place): void {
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

  sighting(): UnscannedLeds | undefined {
    const scanned = Math.max(this.scanned, this.everScanned);
    const missed = [...this.firsts].filter(([grid]) => grid >= scanned);
    const [first] = missed;
    if (first === undefined) return undefined;
    const grids = ranges(missed.map(([grid]) => grid + 1).sort((a, b) => a - b));
    const message = `LEDs are set on grid ${grids}, but the mode scans no further than grid ${scanned}`;
    return { fault: { rule: UNSCANNED, message }, ...first[1] };
  }
}
