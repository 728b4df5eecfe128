import { readFileSync, statSync } from 'node:fs';
import type { Digit } from '../../../reports/text/digits.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';

const PRESETS = ['common-cathode', 'common-anode'];
const SEGMENT_NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dp'];
const MAX_FILE_BYTES = 2 ** 20;
const EXAMPLE = '{ "digits": ["GRID2", "GRID1"], "segments": { "a": "SEG1", "b": "SEG2" } }';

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

/** `common-cathode`, `common-anode` or the path of a JSON file. By default each GRID pin is one digit. */
export function loadWiring(spec: ChipSpec, nameOrPath?: string): WiringMap {
  const native = `common-${spec['x-display'].common}`;
  const name = nameOrPath ?? native;
  const { grids, segments } = pinsOf(spec);
  if (name === native) return wire(spec, name, grids, segments);
  if (PRESETS.includes(name)) return wire(spec, name, segments, grids);
  return wiringFrom(spec, name, readJson(name));
}

/** Takes the content of a wiring file. What it leaves out is wired in the order of the pins. */
export function wiringFrom(spec: ChipSpec, name: string, content: unknown): WiringMap {
  const refuse = (problem: string): never => {
    throw new InputError(`${name}: ${problem}`);
  };
  if (!isObject(content)) return refuse(`a wiring map is an object such as ${EXAMPLE}`);
  const { digits, segments, $comment: _, ...others } = content;
  for (const key of Object.keys(others)) refuse(`unknown key "${printable(key, 40)}". It takes digits and segments.`);
  const pins = pinsOf(spec);
  const known = [...pins.grids, ...pins.segments];
  const pinAt = (place: string, value: unknown): string => {
    const pin = String(value).toUpperCase();
    if (known.includes(pin)) return pin;
    return refuse(`${place}: the ${spec.title} has no pin ${printable(pin, 40)}.${didYouMean(pin, known)}`);
  };
  if (digits !== undefined && !(Array.isArray(digits) && digits.length > 0)) {
    return refuse('"digits" lists the pin of each digit, leftmost first, such as ["GRID2", "GRID1"]');
  }
  const given = digits?.map((pin: unknown, at) => pinAt(`digits[${at}]`, pin));
  const strokes = segmentList(segments, refuse)?.map((pin, at) =>
    pin === null || pin === undefined ? undefined : pinAt(`segment ${SEGMENT_NAMES[at]}`, pin),
  );
  const isGrid = (pin: string | undefined): boolean => pins.grids.includes(pin ?? '');
  const onGrids = given ? isGrid(given[0]) : !strokes?.some(isGrid);
  const commons = given ?? (onGrids ? pins.grids : pins.segments);
  const used = [...commons, ...(strokes ?? [])].filter((pin) => pin !== undefined);
  for (const [at, pin] of used.entries()) {
    if (used.indexOf(pin) < at) refuse(`${pin} is used twice`);
    if (isGrid(pin) !== (onGrids === at < commons.length)) {
      refuse(`${pin} is on the wrong side: the digits take GRID pins and the segments SEG pins, or the reverse`);
    }
  }
  return wire(spec, name, commons, strokes ?? (onGrids ? pins.segments : pins.grids));
}

/** Reads the digits out of a picture's masks. */
export function digitsOf({ digits }: WiringMap, lit: readonly number[], unknown: readonly number[]): Digit[] {
  const gather = (leds: WiringMap['digits'][number], masks: readonly number[]): number =>
    leds.reduce((mask, led, at) => (led ? mask | ((((masks[led.grid] ?? 0) >> led.bit) & 1) << at) : mask), 0);
  return digits.map((leds) => ({ lit: gather(leds, lit), unknown: gather(leds, unknown) }));
}

function segmentList(segments: unknown, refuse: (problem: string) => never): unknown[] | undefined {
  if (segments === undefined) return undefined;
  if (Array.isArray(segments) && segments.length <= SEGMENT_NAMES.length) return segments;
  if (isObject(segments) && Object.keys(segments).every((key) => SEGMENT_NAMES.includes(key))) {
    return SEGMENT_NAMES.map((key) => segments[key]);
  }
  return refuse('"segments" gives the pins of a, b, c, d, e, f, g and dp, by those names or as a list in that order');
}

function wire(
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

function pinsOf({ 'x-display': { grids, segments } }: ChipSpec): { grids: string[]; segments: string[] } {
  return {
    grids: Array.from({ length: grids }, (_, grid) => `GRID${grid + 1}`),
    segments: segments.filter((pin) => pin !== null),
  };
}

function readJson(path: string): unknown {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is larger than 1 MiB');
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT') throw new InputError(`cannot read the wiring map ${path}: ${message}`);
    const hint = didYouMean(path, PRESETS) || ` Give ${PRESETS.join(', ')} or a JSON file.`;
    throw new InputError(`there is no wiring map "${path}".${hint}`);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
