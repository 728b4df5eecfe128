import type { DisplayReading, Place } from '../../../reports/record/driver-record.ts';
import { textOf } from './font.ts';
import { digitsOf, type WiringMap } from './wiring-map.ts';

/** About the shortest time for which an eye sees a picture by itself. */
const VISIBLE_NS = 20e6;

/** A picture that the driver had finished drawing. Each list has one mask a grid. */
export interface StablePicture {
  readonly place: Place;
  readonly lit: ArrayLike<number>;
  readonly unknown: ArrayLike<number>;
  readonly on: boolean | null;
  /** The pictures just before it were not kept. */
  readonly afterGap: boolean;
}

/**
 * Numbers a driver's passes over the RAM. A driver that sends a cell a frame shows half-drawn pictures on the way, so only
 * the last picture of a pass means anything. A pass ends at a pause, or when an address is written again.
 */
export class RefreshPasses {
  number = 0;
  private round = 1;
  private lastWriteNs = 0;
  /** For each address, the round in which it was last written. Unlike `number`, `interrupt` leaves the round alone. */
  private readonly rounds = new Float64Array(256);

  write(address: number, timeNs: number): void {
    if (this.rounds[address] === this.round || timeNs - this.lastWriteNs >= VISIBLE_NS) {
      this.round++;
      this.number++;
    }
    this.rounds[address] = this.round;
    this.lastWriteNs = timeNs;
  }

  /** Something other than a write has changed the picture, such as the display's switch. */
  interrupt(): void {
    this.number++;
  }
}

/** Leaves out what flashes by between two lasting pictures, as when a driver clears the display before it draws. */
export function withoutTransients(pictures: readonly StablePicture[]): StablePicture[] {
  const kept: StablePicture[] = [];
  let brief: StablePicture[] = [];
  let afterLasting = false;
  pictures.forEach((picture, at) => {
    const { timeNs } = picture.place;
    const endNs = pictures[at + 1]?.place.timeNs ?? Number.POSITIVE_INFINITY;
    if (endNs - timeNs < VISIBLE_NS && !picture.afterGap) {
      brief.push(picture);
      return;
    }
    const isTransient = afterLasting && timeNs - (brief[0]?.place.timeNs ?? timeNs) < VISIBLE_NS;
    kept.push(...(isTransient ? [] : brief), picture);
    brief = [];
    afterLasting = !picture.afterGap;
  });
  return kept;
}

/** Lists each change of the text, from the first moment at which there is something to read. */
export function readingsOf(pictures: readonly StablePicture[], wiring: WiringMap): DisplayReading[] {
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
