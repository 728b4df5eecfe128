import type { Place } from '../../../reports/record/driver-record.ts';
import type { View } from './view.ts';

const KEPT_AT_EACH_END = 250;
const KEPT = 2 * KEPT_AT_EACH_END;

interface HistoryEntry extends View {
  readonly place: Place;
  readonly lit: Uint16Array;
  /** The pictures just before it were dropped. */
  readonly afterGap: boolean;
}

/** The earliest and the latest of a series of pictures. Adding one allocates nothing. */
export class PictureHistory {
  private count = 0;
  /** These arrays are indexed by slot. The second half of the slots is a ring buffer. */
  private readonly views = new Array<View>(KEPT);
  private readonly places = new Array<Place>(KEPT);
  private readonly lit: Uint16Array;
  private readonly grids: number;

  constructor(grids: number) {
    this.grids = grids;
    this.lit = new Uint16Array(KEPT * grids);
  }

  get capped(): boolean {
    return this.count > KEPT;
  }

  add(place: Place, view: View, lit: Uint16Array): void {
    this.count++;
    this.replaceLast(place, view, lit);
  }

  replaceLast(place: Place, view: View, lit: Uint16Array): void {
    const slot = slotOf(this.count - 1);
    this.views[slot] = view;
    this.places[slot] = place;
    for (let grid = 0; grid < lit.length; grid++) this.lit[slot * lit.length + grid] = lit[grid] as number;
  }

  /** Lists the pictures in the order of time. */
  list(): HistoryEntry[] {
    const dropped = Math.max(0, this.count - KEPT);
    return Array.from({ length: this.count - dropped }, (_, at) => {
      const slot = slotOf(at < KEPT_AT_EACH_END ? at : at + dropped);
      return {
        ...(this.views[slot] as View),
        place: this.places[slot] as Place,
        lit: this.lit.subarray(slot * this.grids, (slot + 1) * this.grids),
        afterGap: dropped > 0 && at === KEPT_AT_EACH_END,
      };
    });
  }
}

function slotOf(picture: number): number {
  return picture < KEPT_AT_EACH_END ? picture : KEPT_AT_EACH_END + (picture % KEPT_AT_EACH_END);
}
