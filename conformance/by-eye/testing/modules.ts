/** A ready-made module as it is built. Pins are counted from 1, and an LED is its GRID and its SEG. */
export interface Module {
  readonly chip: string;
  readonly isMatrix?: boolean;
  /** For each digit its LEDs a to g and the point, or for each row its dots. Null is an LED that is not fitted. */
  readonly places: readonly (readonly (readonly [grid: number, seg: number] | null)[])[];
  readonly keys: readonly string[];
}

const EIGHT = [1, 2, 3, 4, 5, 6, 7, 8];
const onGrids = (grids: number[], segs = EIGHT) => grids.map((grid) => segs.map((seg) => [grid, seg] as const));
const onSegs = (segs: number[], grids = EIGHT) => segs.map((seg) => grids.map((grid) => [grid, seg] as const));
const keysOn = (rows: number[], ...columns: string[]) => rows.flatMap((row) => columns.map((pin) => `KS${row}+${pin}`));

export const MODULES = {
  /** The clock display, whose colon is the second digit's point. */
  'tm1637 clock': {
    chip: 'tm1637',
    places: onGrids([1, 2, 3, 4]).map((leds, at) => (at === 1 ? leds : [...leds.slice(0, 7), null])),
    keys: [],
  },
  'tm1637 six digits': { chip: 'tm1637', places: onGrids([3, 2, 1, 6, 5, 4]), keys: keysOn([1, 2, 3, 4, 5, 6], 'K1') },
  'tm1638 LED&KEY': { chip: 'tm1638', places: onGrids(EIGHT), keys: keysOn(EIGHT, 'K3') },
  'tm1638 QYF': { chip: 'tm1638', places: onSegs(EIGHT.toReversed()), keys: keysOn(EIGHT, 'K1', 'K2') },
  'tm1650 four digits': { chip: 'tm1650', places: onGrids([1, 2, 3, 4]), keys: [] },
  /** A set-top box's panel, with its bars in an order of its own. */
  'tm1628 panel': { chip: 'tm1628', places: onGrids([4, 3, 2, 1], [4, 5, 6, 1, 2, 3, 7]), keys: [] },
  'tm1640 matrix': { chip: 'tm1640', isMatrix: true, places: onSegs(EIGHT), keys: [] },
  'vk1624 seven digits': { chip: 'vk1624', places: onGrids([1, 2, 3, 4, 5, 6, 7]), keys: [] },
  'vk1629d eight digits': { chip: 'vk1629d', places: onGrids(EIGHT), keys: keysOn(EIGHT, 'K1') },
  'vk16d32aq matrix': { chip: 'vk16d32aq', isMatrix: true, places: onGrids([...EIGHT, 9, 10, 11, 12]), keys: [] },
  'vk1q60 four digits': { chip: 'vk1q60', places: onGrids([1, 2, 3, 4]), keys: keysOn([1, 2, 3, 4], 'GRID1') },
} satisfies Record<string, Module>;

export type ModuleName = keyof typeof MODULES;

/** One module for each of the four Vinka chips, the TM1637 and the TM1638. */
export const SIX: readonly ModuleName[] = [
  'vk1624 seven digits',
  'vk1629d eight digits',
  'vk16d32aq matrix',
  'vk1q60 four digits',
  'tm1637 clock',
  'tm1638 LED&KEY',
];

/** For each place, the mask of its LEDs that are lit. */
export function shapesOn({ places }: Module, lit: readonly number[]): number[] {
  return places.map((leds) =>
    leds.reduce((shape, led, at) => shape | ((led ? ((lit[led[0] - 1] ?? 0) >> (led[1] - 1)) & 1 : 0) << at), 0),
  );
}
