import { InputError } from '../../../spec/base/input-error.ts';
import { parseJson } from '../../../spec/base/json.ts';
import { printable } from '../../../spec/base/printable.ts';
import { plainPunctuation } from '../../../spec/base/punctuation.ts';
import { didYouMean } from '../../../spec/base/suggest.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { isJsonObject } from '../../../spec/merge-patch.ts';
import { pinsOf, SEGMENT_NAMES, type WiringMap, wire } from './wiring-map.ts';

const EXAMPLE = '{ "digits": ["GRID2", "GRID1"], "segments": { "a": "SEG1", "b": "SEG2" } }';
const POINTS_EXAMPLE = '{ "GRID2": "GRID5+SEG4" }';

/** Reads the text of a wiring file, which errors call `name`. */
export function parseWiring(spec: ChipSpec, name: string, text: string): WiringMap {
  return wiringFrom(spec, name, parseJson(text, name, 'a wiring map'));
}

/** Validates the parsed content of a wiring file. What it leaves out is wired in the order of the pins. */
export function wiringFrom(spec: ChipSpec, name: string, content: unknown): WiringMap {
  const refuse = (problem: string): never => {
    throw new InputError(`${name}: ${problem}`);
  };
  if (!isJsonObject(content)) return refuse(`a wiring map is an object such as ${EXAMPLE}`);
  const { digits, segments, points = {}, $comment: _, ...others } = content;
  for (const key of Object.keys(others))
    refuse(`unknown key "${printable(key, 40)}". It takes digits, segments and points.`);
  const pins = pinsOf(spec);
  const known = [...pins.grids, ...pins.segments];
  const pinAt = (place: string, value: unknown): string => {
    const pin = plainPunctuation(String(value)).trim().toUpperCase();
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
  if (!isJsonObject(points)) return refuse(`"points" gives digits a point of their own, such as ${POINTS_EXAMPLE}`);
  const ownPoints = Object.entries(points).map(([digit, led]) => {
    const common = pinAt('points', digit);
    if (!commons.includes(common)) refuse(`points: ${common} is not one of the digits`);
    const ends = plainPunctuation(String(led))
      .split('+')
      .map((pin) => pinAt(`the point of ${common}`, pin));
    if (ends.length !== 2 || isGrid(ends[0]) === isGrid(ends[1])) {
      refuse(`the point of ${common} must be a GRID pin and a SEG pin, as in ${POINTS_EXAMPLE}`);
    }
    return [common, ends.join('+')] as const;
  });
  return wire(spec, name, commons, strokes ?? (onGrids ? pins.segments : pins.grids), Object.fromEntries(ownPoints));
}

function segmentList(segments: unknown, refuse: (problem: string) => never): unknown[] | undefined {
  if (segments === undefined) return undefined;
  if (Array.isArray(segments) && segments.length <= SEGMENT_NAMES.length) return segments;
  if (isJsonObject(segments)) {
    const pins = new Map(Object.entries(segments).map(([key, pin]) => [key.toLowerCase(), pin]));
    const known = SEGMENT_NAMES.filter((key) => pins.has(key));
    if (known.length === Object.keys(segments).length) return SEGMENT_NAMES.map((key) => pins.get(key));
  }
  return refuse('"segments" gives the pins of a, b, c, d, e, f, g and dp, by those names or as a list in that order');
}
