import type { WiringFile } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Led, pinsOf, SEGMENT_NAMES } from '../../driver/display/wiring-map.ts';
import type { Settings } from '../jobs/job.ts';
import { wiringOf } from '../jobs/settings.ts';

/** Digits and segments on these pins, in order. */
export function plainWiring(commons: readonly string[], strokes: readonly (string | undefined)[]): WiringFile {
  const segments = SEGMENT_NAMES.flatMap((name, at) => (strokes[at] ? [[name, strokes[at]]] : []));
  return { digits: commons, segments: Object.fromEntries(segments) };
}

/** The present wiring with every pin spelt out, which a preset or a user's own file need not do. */
export function wiringFileOf(spec: ChipSpec, settings: Settings): WiringFile {
  const { digits } = wiringOf(spec, settings);
  const given: Partial<WiringFile> = typeof settings.wiring === 'object' ? settings.wiring : {};
  const [gridOf, segmentOf] = [
    (led: Led | undefined) => led && pinsOf(spec).grids[led.grid],
    (led: Led | undefined) => (led && spec['x-display'].segments[led.bit]) ?? undefined,
  ];
  const strokes = digits[0]?.slice(0, -1).filter((led) => led !== undefined) ?? [];
  const onGrids = given.digits ? /GRID/i.test(given.digits[0] ?? '') : new Set(strokes.map(gridOf)).size <= 1;
  const [commonOf, strokeOf] = onGrids ? [gridOf, segmentOf] : [segmentOf, gridOf];
  const commons = digits.map((leds, at) => commonOf(leds.find(Boolean)) ?? given.digits?.[at] ?? '');
  const ordinary = digits.find((_, at) => !given.points?.[commons[at] as string]) ?? strokes;
  return { ...plainWiring(commons, ordinary.map(strokeOf)), ...(given.points && { points: given.points }) };
}

/** A pin that another digit has changes places with it. No pin removes the digit, unless it is the only one. */
export function withDigit(file: WiringFile, at: number, pin: string): WiringFile {
  const swapped = file.digits.map((each): string | undefined => (each === pin ? file.digits[at] : each));
  swapped[at] = pin;
  const digits = swapped.filter((each): each is string => Boolean(each));
  const points = Object.entries(file.points ?? {}).filter(([digit]) => digits.includes(digit));
  const kept = { digits, segments: file.segments, ...(points.length > 0 && { points: Object.fromEntries(points) }) };
  return digits.length > 0 ? kept : file;
}

export function withSegment(file: WiringFile, name: string, pin: string): WiringFile {
  const { segments } = file;
  const strokes = SEGMENT_NAMES.map((each) =>
    each === name ? pin : segments[each] === pin ? segments[name] : segments[each],
  );
  return { ...file, ...plainWiring(file.digits, strokes) };
}
