import type { Digit } from '../../../reports/text/digits.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';

export const PRESETS = ['common-cathode', 'common-anode'];
export const SEGMENT_NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dp'];

interface Led {
  readonly grid: number;
  readonly bit: number;
}

/** Which LED of the matrix is which segment of which digit. */
export interface WiringMap {
  readonly name: string;
  /** Leftmost digit first, each with its segments a to g and its point. */
  readonly digits: readonly (readonly (Led | undefined)[])[];
}

/** One of `PRESETS`. The default is the one with a digit on each GRID pin. */
export function presetWiring(spec: ChipSpec, preset?: string): WiringMap {
  const native = `common-${spec['x-display'].common}`;
  const name = preset ?? native;
  const { grids, segments } = pinsOf(spec);
  return name === native ? wire(spec, name, grids, segments) : wire(spec, name, segments, grids);
}

/** Reads the digits out of a picture's masks. */
export function digitsOf({ digits }: WiringMap, lit: readonly number[], unknown: readonly number[]): Digit[] {
  const gather = (leds: WiringMap['digits'][number], masks: readonly number[]): number =>
    leds.reduce((mask, led, at) => (led ? mask | ((((masks[led.grid] ?? 0) >> led.bit) & 1) << at) : mask), 0);
  return digits.map((leds) => ({ lit: gather(leds, lit), unknown: gather(leds, unknown) }));
}

/** `commons` has the pin of each digit, and `strokes` that of each segment. */
export function wire(
  spec: ChipSpec,
  name: string,
  commons: readonly string[],
  strokes: readonly (string | undefined)[],
): WiringMap {
  const { grids } = pinsOf(spec);
  const ledAt = (one: string, other: string): Led => {
    const [grid, segment] = grids.includes(one) ? [one, other] : [other, one];
    return { grid: grids.indexOf(grid), bit: spec['x-display'].segments.indexOf(segment) };
  };
  const eight = strokes.slice(0, SEGMENT_NAMES.length);
  return { name, digits: commons.map((common) => eight.map((pin) => (pin ? ledAt(common, pin) : undefined))) };
}

export function pinsOf({ 'x-display': { grids, segments } }: ChipSpec): { grids: string[]; segments: string[] } {
  return {
    grids: Array.from({ length: grids }, (_, grid) => `GRID${grid + 1}`),
    segments: segments.filter((pin) => pin !== null),
  };
}
