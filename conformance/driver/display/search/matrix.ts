import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import { gather, type Led, pinsOf, SEGMENT_NAMES, type WiringMap } from '../wiring-map.ts';

export type LitRows = Readonly<Record<'lit' | 'unknown', ArrayLike<number>>>;

/** The LEDs on one common pin. Each mask has a bit for each lane. */
export interface Row {
  /** This and `unknown` describe the last picture. */
  readonly lit: number;
  readonly unknown: number;
  /** What was lit in each picture in which the row was known, in the order of time. */
  readonly history: readonly number[];
  /** The different masks of `history`, except the dark one. */
  readonly values: readonly number[];
}

/**
 * The LED matrix in one of its two orientations. A common is the pin that selects a digit, and a lane is the pin that
 * selects a segment. On one kind of board the commons are GRID pins and the lanes SEG pins, and on the other the reverse.
 */
export interface Matrix {
  readonly commons: readonly string[];
  readonly lanes: readonly string[];
  readonly rows: readonly Row[];
  /** Whether the wiring that the run used has this orientation. */
  readonly isPresent: boolean;
  /** The lanes of a to g and the point, in the present wiring or else in the order of the pins. */
  readonly usualLanes: readonly number[];
}

/** A wiring in the terms of a matrix. */
export interface DigitLayout {
  readonly matrix: Matrix;
  /** The common of each digit, leftmost first. */
  readonly digits: readonly number[];
  /** The lanes of a to g and the point. */
  readonly lanes: readonly number[];
  /** A bit for each segment that could as well be on another lane. */
  readonly openSegments: number;
  /** The commons whose place among the digits is a guess. */
  readonly openDigits: readonly number[];
  /** The digits that have a point of their own, as in a wiring file. */
  readonly points?: Record<string, string>;
}

/** This stands for the lane of a segment that is not fitted. */
export const NO_LANE = -1;

/** Builds the matrix in both orientations, that of the `present` wiring first. */
export function matricesOf(spec: ChipSpec, present: WiringMap, pictures: readonly LitRows[], last: LitRows): Matrix[] {
  const { grids, segments } = pinsOf(spec);
  const bits = segments.map((pin) => spec['x-display'].segments.indexOf(pin));
  const ledAt = (grid: number, segment: number): Led => ({ grid, bit: bits[segment] as number });
  const leds = present.digits[0] ?? [];
  const presentOnGrids = new Set(leds.slice(0, -1).flatMap((led) => led?.grid ?? [])).size <= 1;
  return [presentOnGrids, !presentOnGrids].map((onGrids) => {
    const [commons, lanes] = onGrids ? [grids, segments] : [segments, grids];
    const laneOf = (led?: Led): number => (led ? (onGrids ? bits.indexOf(led.bit) : led.grid) : NO_LANE);
    const isPresent = onGrids === presentOnGrids;
    const rows = commons.map((_, common) => {
      const line = lanes.map((_, lane) => (onGrids ? ledAt(common, lane) : ledAt(lane, common)));
      return rowOf(line, pictures, last);
    });
    const usualLanes = SEGMENT_NAMES.map((_, segment) => (isPresent ? laneOf(leds[segment]) : segment));
    return { commons, lanes, rows, isPresent, usualLanes };
  });
}

function rowOf(line: readonly Led[], pictures: readonly LitRows[], last: LitRows): Row {
  // A lane that is never written is no reason to ignore the others.
  const unknown = gather(line, last.unknown);
  const history = pictures
    .filter((picture) => (gather(line, picture.unknown) & ~unknown) === 0)
    .map((picture) => gather(line, picture.lit));
  return { lit: gather(line, last.lit), unknown, history, values: [...new Set(history)].filter((mask) => mask !== 0) };
}

/** The lanes whose bits are set. */
export function lanesIn(mask: number): number[] {
  const lanes: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) lanes.push(31 - Math.clz32(rest & -rest));
  return lanes;
}

export function maskOf(lanes: readonly number[]): number {
  return lanes.reduce((mask, lane) => (lane === NO_LANE ? mask : mask | (1 << lane)), 0);
}

export function has(mask: number, lane: number): boolean {
  return lane !== NO_LANE && ((mask >>> lane) & 1) === 1;
}

export function union(masks: readonly number[]): number {
  return masks.reduce((all, mask) => all | mask, 0);
}
