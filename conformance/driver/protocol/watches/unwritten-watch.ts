import type { Place } from '../../../../reports/record/driver-record.ts';
import { counted, duration } from '../../../../reports/units.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { Violation } from '../finding-log.ts';
import { ranges } from '../frame-faults.ts';
import { frameText } from '../frame-text.ts';

export const SHOWN_UNWRITTEN = 'ram.shown-unwritten';

/** A time for which the display shows cells that nothing has written. */
export interface Exposure {
  /** Those that it began with, and those of them that were the last to be written. */
  readonly cells: readonly number[];
  lastCells: readonly number[];
  readonly place: Place;
  readonly stream: string;
  /** The name of the command that began it. */
  readonly cause: string | undefined;
  readonly fromNs: number;
  /** Both absent while it lasts. */
  toNs?: number;
  toFrame?: number;
}

/** More would add nothing to the finding but its count. */
const MOST_EXPOSURES = 1000;

/** Follows when the display shows RAM that still holds whatever it held at power-on. */
export class UnwrittenWatch {
  readonly exposures: Exposure[] = [];
  /** The commands that began one before the wiring was heeded, which stored waivers name. */
  readonly formerCauses = new Set<string | undefined>();
  private unwritten: readonly number[];
  private showing: boolean;
  private readonly fitted: readonly number[];

  /** `fitted` has, for each cell, its bits that reach an LED. What is `unwritten` at the start is not the driver's. */
  constructor(fitted: readonly number[], unwritten: readonly number[]) {
    this.fitted = fitted;
    this.unwritten = unwritten;
    this.showing = unwritten.some((cell) => fitted[cell]);
  }

  /** Takes the unwritten cells that are scanned after a frame, and tells whether that frame began an exposure. */
  take(unwritten: readonly number[], frame: BusFrame, place: Place, cause: string | undefined): boolean {
    const before = this.unwritten;
    if (unwritten === before || unwritten.length + before.length === 0) return false;
    this.unwritten = unwritten;
    if (before.length === 0) this.formerCauses.add(cause);
    const cells = unwritten.filter((cell) => this.fitted[cell]);
    if (cells.length === 0) this.close({ ...place, timeNs: frame.endNs });
    const open = this.exposures.at(-1);
    if (open && open.toNs === undefined) open.lastCells = cells;
    if (cells.length === 0 || this.showing) return false;
    this.showing = true;
    if (this.exposures.length < MOST_EXPOSURES) {
      this.exposures.push({ cells, lastCells: cells, place, stream: frameText(frame), cause, fromNs: frame.endNs });
    }
    return true;
  }

  power(place: Place): void {
    this.unwritten = [];
    this.close(place);
  }

  private close({ timeNs, frame }: Place): void {
    const last = this.exposures.at(-1);
    if (last && last.toNs === undefined) Object.assign(last, { toNs: timeNs, toFrame: frame });
    this.showing = false;
  }
}

/** `endNs` is the end of the traffic, or null where there is no time base and the length is given in frames. */
export function unwrittenFault(exposure: Exposure, endNs: number | null): Violation {
  const { place, cause, fromNs, toNs, toFrame } = exposure;
  const cells = toNs === undefined ? exposure.lastCells : exposure.cells;
  const unwritten = `while nothing has been written to address ${ranges(cells)}`;
  const common = { rule: SHOWN_UNWRITTEN, cause };
  if (endNs === null) {
    const frames = toFrame === undefined ? undefined : toFrame - (place.frame ?? 0);
    const length = frames === undefined ? 'to the end' : `for ${counted(frames, 'frame')}`;
    return { ...common, message: `The display is on ${length} ${unwritten}`, weight: frames ?? Number.MAX_VALUE };
  }
  const value = Math.max(0, (toNs ?? endNs) - fromNs);
  const message = `The display is on for ${toNs === undefined ? 'the last ' : ''}${duration(value)} ${unwritten}`;
  return { ...common, message, measured: { value, limit: 0, unit: 'ns' }, weight: value };
}
