import type { Digit } from '../../../reports/text/digits.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';

export const PRESETS = ['common-cathode', 'common-anode'];
export const SEGMENT_NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dp'];

export interface Led {
  readonly grid: number;
  readonly bit: number;
}

/** Which LED of the matrix is which segment of which digit. */
export interface WiringMap {
  readonly name: string;
  /** Leftmost digit first, each with its segments a to g and its point. */
  readonly digits: readonly (readonly (Led | undefined)[])[];
}

/** Builds one of `PRESETS`. The default is the one with a digit on each GRID pin. */
export function presetWiring(spec: ChipSpec, preset?: string): WiringMap {
  const native = `common-${spec['x-display'].common}`;
  const name = preset ?? native;
  const { grids, segments } = pinsOf(spec);
  return name === native ? wire(spec, name, grids, segments) : wire(spec, name, segments, grids);
}

export function digitsOf({ digits }: WiringMap, lit: ArrayLike<number>, unknown: ArrayLike<number>): Digit[] {
  return digits.map((leds) => ({ lit: gather(leds, lit), unknown: gather(leds, unknown) }));
}

/** Collects the given LEDs from a picture's masks into one mask, with the first LED in bit 0. */
export function gather(leds: WiringMap['digits'][number], masks: ArrayLike<number>): number {
  let mask = 0;
  for (let at = 0; at < leds.length; at++) {
    const led = leds[at];
    if (led) mask |= (((masks[led.grid] ?? 0) >> led.bit) & 1) << at;
  }
  return mask;
}

/** `commons` has the pin of each digit, and `strokes` that of each segment. `points` is as in a wiring file. */
export function wire(
  spec: ChipSpec,
  name: string,
  commons: readonly string[],
  strokes: readonly (string | undefined)[],
  points: Readonly<Record<string, string>> = {},
): WiringMap {
  const { grids } = pinsOf(spec);
  const ledAt = (one = '', other = ''): Led => {
    const [grid, segment] = grids.includes(one) ? [one, other] : [other, one];
    return { grid: grids.indexOf(grid), bit: spec['x-display'].segments.indexOf(segment) };
  };
  const ledsOf = (common: string): (Led | undefined)[] =>
    SEGMENT_NAMES.map((segment, at) => {
      if (segment === 'dp' && points[common]) return ledAt(...points[common].split('+'));
      return strokes[at] ? ledAt(common, strokes[at]) : undefined;
    });
  return { name, digits: commons.map(ledsOf) };
}

export function pinsOf({ 'x-display': { grids, segments } }: ChipSpec): { grids: string[]; segments: string[] } {
  return {
    grids: Array.from({ length: grids }, (_, grid) => `GRID${grid + 1}`),
    segments: segments.filter((pin) => pin !== null),
  };
}
