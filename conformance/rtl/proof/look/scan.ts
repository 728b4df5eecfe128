import type { Picture } from '../../../../model/picture.ts';
import { nextTurn } from '../../../../spec/base/next-turn.ts';
import { type Bit, TooLargeError } from '../logic/aig.ts';
import { evaluator } from '../logic/block.ts';
import type { IdleDesign } from './idle-design.ts';

const FIRST_TICKS = 2 ** 9;
/** The scan must come round twice in this many ticks. */
export const MOST_TICKS = 2 ** 20;
const TICKS_A_TURN = 2 ** 13;

/** One period of a steady scan. A turn is the time that it spends on one grid, in one pulse or in several. */
export interface Scan {
  readonly periodTicks: number;
  /** The shortest time from the start of a turn to the start of the next, in half ticks. */
  readonly slot: number;
  /** For each grid, its turns in the period. */
  readonly turns: readonly number[];
  /** For each grid, the half ticks of the period in which it lights anything. */
  readonly onTimes: readonly number[];
}

/**
 * Simulates an idle design from one state until its LEDs repeat themselves with the expected picture. Gives undefined if
 * they never do, and throws `TooLargeError` if the scan is on its way but takes too long.
 */
export async function watchScan(
  idle: IdleDesign,
  start: readonly Bit[],
  expected: Picture,
  signal: AbortSignal,
): Promise<Scan | undefined> {
  const [tick, leds] = [evaluator(idle.tick), evaluator(idle.leds)];
  let state: Uint8Array = Uint8Array.from(start);
  for (let ticks = FIRST_TICKS; ticks <= MOST_TICKS; ticks *= 2) {
    const first = state.slice();
    const rows = new Array<number>(idle.grids).fill(0);
    // For each half tick: a hash of the lit LEDs, and the grid that they are on.
    const [pictures, grids] = [new Int32Array(2 * ticks), new Int8Array(2 * ticks).fill(-1)];
    let cycles = 0;
    for (let at = 0; at < ticks; at++) {
      if (at % TICKS_A_TURN === 0) {
        await nextTurn();
        if (signal.aborted) return undefined;
      }
      const lit = leds(state);
      for (let led = lit.indexOf(1); led >= 0; led = lit.indexOf(1, led + 1)) {
        const row = Math.floor(led / idle.segs);
        const [half, grid] = [2 * at + Math.floor(row / idle.grids), row % idle.grids];
        rows[grid] = (rows[grid] as number) | (1 << (led % idle.segs));
        pictures[half] = Math.imul(pictures[half] as number, 0x01000193) ^ (led + 1);
        grids[half] = grid;
      }
      state = tick(state);
      if (state.every((bit, place) => bit === first[place])) cycles++;
    }
    const period = periodOf(pictures);
    const shown = rows.map((row, grid) => row & (expected.known[grid] ?? 0));
    if (shown.every((row, grid) => row === expected.lit[grid]) && period <= ticks)
      return scanOf(grids.subarray(0, 2 * period), idle.grids);
    if (cycles >= 2) break;
    const isOnItsWay = shown.some(Boolean) && shown.every((row, grid) => (row & ~(expected.lit[grid] ?? 0)) === 0);
    if (ticks === MOST_TICKS && isOnItsWay) throw new TooLargeError();
  }
  return undefined;
}

/** The shortest even period of a sequence, from its longest prefix that is also a suffix. */
function periodOf(values: Int32Array): number {
  const borders = new Int32Array(values.length);
  for (let at = 1, border = 0; at < values.length; at++) {
    while (border > 0 && values[at] !== values[border]) border = borders[border - 1] as number;
    if (values[at] === values[border]) border++;
    borders[at] = border;
  }
  const period = values.length - (borders.at(-1) as number);
  return period % 2 === 0 ? period : 2 * period;
}

/** Takes the lit grid in each half tick of two periods. The first tells which turn the second begins in. */
function scanOf(twice: Int8Array, gridCount: number): Scan {
  const period = twice.length / 2;
  const [turns, onTimes] = [0, 0].map(() => new Array<number>(gridCount).fill(0)) as [number[], number[]];
  let [slot, turnGrid, turnStart] = [period, -1, Number.NEGATIVE_INFINITY];
  for (const [at, grid] of twice.entries()) {
    if (grid < 0) continue;
    if (at >= period) onTimes[grid] = (onTimes[grid] as number) + 1;
    if (grid === turnGrid) continue;
    if (at >= period) {
      turns[grid] = (turns[grid] as number) + 1;
      slot = Math.min(slot, at - turnStart);
    }
    [turnGrid, turnStart] = [grid, turnGrid < 0 ? turnStart : at];
  }
  return { periodTicks: period / 2, slot, turns: turns.map((count) => count || 1), onTimes };
}
