import type { DisplayReading, Place } from '../../../reports/record/driver-record.ts';
import { textOf } from './font.ts';
import type { View } from './view.ts';
import { digitsOf, type WiringMap } from './wiring-map.ts';

/** About the shortest time for which an eye sees a picture by itself. */
export const VISIBLE_NS = 20e6;
const KEPT_AT_EACH_END = 250;
const KEPT = 2 * KEPT_AT_EACH_END;

export interface LoggedPicture extends Pick<View, 'unknown' | 'on' | 'brightness'> {
  readonly place: Place;
  readonly lit: ArrayLike<number>;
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

  constructor(grids: number) {
    this.lit = new Uint16Array(KEPT * grids);
  }

  get capped(): boolean {
    return this.count > KEPT;
  }

  add(place: Place, view: View, lit: Uint16Array, replacesLast = false): void {
    if (!replacesLast) this.count++;
    const slot = slotOf(this.count - 1);
    this.views[slot] = view;
    this.places[slot] = place;
    for (let grid = 0; grid < lit.length; grid++) this.lit[slot * lit.length + grid] = lit[grid] as number;
  }

  list(): LoggedPicture[] {
    const grids = this.lit.length / KEPT;
    const dropped = Math.max(0, this.count - KEPT);
    return Array.from({ length: this.count - dropped }, (_, at) => {
      const slot = slotOf(at < KEPT_AT_EACH_END ? at : at + dropped);
      return {
        ...(this.views[slot] as View),
        place: this.places[slot] as Place,
        lit: this.lit.subarray(slot * grids, (slot + 1) * grids),
        afterGap: dropped > 0 && at === KEPT_AT_EACH_END,
      };
    });
  }
}

function slotOf(picture: number): number {
  return picture < KEPT_AT_EACH_END ? picture : KEPT_AT_EACH_END + (picture % KEPT_AT_EACH_END);
}

/** Leaves out what flashes by between two lasting pictures, as when a driver clears the display before it draws. */
export function withoutTransients<Picture extends LoggedPicture>(pictures: readonly Picture[]): Picture[] {
  const kept: Picture[] = [];
  let brief: Picture[] = [];
  let afterLasting = false;
  for (const [at, picture] of pictures.entries()) {
    const { timeNs } = picture.place;
    const endNs = pictures[at + 1]?.place.timeNs ?? Number.POSITIVE_INFINITY;
    if (endNs - timeNs < VISIBLE_NS && !picture.afterGap) {
      brief.push(picture);
      continue;
    }
    const isTransient = afterLasting && timeNs - (brief[0]?.place.timeNs ?? timeNs) < VISIBLE_NS;
    for (const each of isTransient ? [] : brief) kept.push(each);
    kept.push(picture);
    brief = [];
    afterLasting = !picture.afterGap;
  }
  return kept;
}

/** Lists each change of the text, from the first moment at which there is something to read. */
export function readingsOf(pictures: readonly LoggedPicture[], wiring: WiringMap): DisplayReading[] {
  const readings: DisplayReading[] = [];
  let previous: string | null | undefined;
  for (const { place, lit, unknown, on, afterGap } of pictures) {
    const text = on === false ? null : textOf(digitsOf(wiring, lit, unknown));
    const isNew = previous === undefined ? /[^ ?]/.test(text ?? '') : text !== previous || afterGap;
    if (!isNew) continue;
    readings.push(afterGap ? { ...place, text, afterGap } : { ...place, text });
    previous = text;
  }
  return readings;
}
