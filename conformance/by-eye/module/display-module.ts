import type { Picture } from '../../../model/picture.ts';
import { countBits } from '../../../spec/base/count-bits.ts';
import { NUMERALS, POINT, STROKES, textOf } from '../../driver/display/font.ts';
import { gather, type Led } from '../../driver/display/wiring-map.ts';
import type { Rows } from '../../fixture/host/display-writer.ts';
import { DARK, type Mark, type ModuleKind, ODD, type Readout, UNKNOWN } from './readout.ts';

/** The LEDs of one digit, a to g and then the point, or those of one row of a matrix. */
export type Place = readonly (Led | undefined)[];

export const POINT_AT = 7;
/** People read a 6, 7 or 9 with one bar more or less as the same numeral, so those would hide a fault. */
const NUMERAL_CYCLE = [1, 2, 4, 0, 3, 8, 5];
/** How many of a row's dots are lit: few and many in turn, so that dots go both on and off. */
const COUNT_CYCLE = [1, 6, 3, 7, 2, 5, 4];

export const PICTURES = NUMERAL_CYCLE.length;

/** Which of the chip's LEDs the person sees, and where. */
export interface DisplayModule {
  readonly kind: ModuleKind;
  /** The chip's layout in which it is driven. */
  readonly view: number;
  /** From the left or the top. A place with no LEDs is not judged. */
  readonly places: readonly Place[];
}

/** The picture in which each place has these of its LEDs lit. */
export function rowsOf(places: readonly Place[], shapeAt: (place: number) => number): Rows {
  const rows: number[] = [];
  for (const [at, place] of places.entries()) {
    const shape = shapeAt(at);
    for (const [bit, led] of place.entries()) {
      if (led && (shape >> bit) & 1) rows[led.grid] = (rows[led.grid] ?? 0) | (1 << led.bit);
    }
  }
  return rows;
}

/** One of a series of pictures that are easy to read. Each differs in every place from the one before it. */
export function pictureNumber({ kind, places }: DisplayModule, number: number): Rows {
  return rowsOf(places, (at) => {
    const step = (number + 3 * at) % PICTURES;
    if (kind === 'digits')
      return (NUMERALS[NUMERAL_CYCLE[step] as number] as number) | ((number + at) % 3 === 0 ? POINT : 0);
    const columns = places[at]?.length || 1;
    const count = columns > PICTURES ? (COUNT_CYCLE[step] as number) : 1 + ((number + at) % columns);
    const run = (1 << count) - 1;
    const shift = (3 * number + at) % columns;
    return (run << shift) | (run >> (columns - shift));
  });
}

/** What the person should read in a predicted picture. */
export function readoutOf({ kind, places }: DisplayModule, { lit, known }: Pick<Picture, 'lit' | 'known'>): Readout {
  const unknown = known.map((row) => ~row);
  return places.map((place): Mark => {
    const [shape, unsure] = [gather(place, lit), gather(place, unknown)];
    if (place.length === 0 || unsure & (kind === 'digits' ? STROKES : -1)) return { symbol: UNKNOWN };
    if (kind !== 'digits') return { symbol: String(countBits(shape)) };
    const character = textOf([{ lit: shape & STROKES, unknown: 0 }]);
    const symbol = character === '' ? DARK : /\d/.test(character) ? character : ODD;
    return { symbol, point: place[POINT_AT] && !(unsure & POINT) ? shape >= POINT : undefined };
  });
}

export function withoutPlaces(module: DisplayModule, places: readonly number[]): DisplayModule {
  return { ...module, places: module.places.map((place, at) => (places.includes(at) ? [] : place)) };
}

export function withoutPoints(module: DisplayModule): DisplayModule {
  return { ...module, places: module.places.map((place) => place.slice(0, POINT_AT)) };
}

export function hasPlaces({ places }: DisplayModule): boolean {
  return places.some((place) => place.length > 0);
}

/** Every LED that is judged. */
export function watchedRows({ places }: DisplayModule): Rows {
  return rowsOf(places, () => -1);
}
