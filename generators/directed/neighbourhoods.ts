import type { Stream } from '../../spec/bus/stream.ts';
import { range } from '../patterns.ts';
import { type Pattern, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { GroupStreams } from './group.ts';

/** Colours the LEDs so that each and its neighbours all differ. One pattern of colours then tests every LED at once. */
type Tiling = (grid: number, segment: number) => number;

/** An LED and the four that share a side with it. */
const CROSS: Tiling = (grid, segment) => (segment + 2 * grid) % 5;
/** An LED and all eight round it. */
const SQUARE: Tiling = (grid, segment) => (segment % 3) + 3 * (grid % 3);

/** The tiling test for pattern-sensitive faults: every LED is seen under every pattern of its four neighbours. */
export const neighbours: GroupStreams = (target) => [walk(new StreamBuilder(target).setUp(), CROSS, grayCode(5))];

/** Also every change of one LED under every pattern of its four neighbours, and every pattern of all eight. */
export const neighbourChanges: GroupStreams = (target) =>
  target.legalFrames.views.flatMap((view) => [
    walk(new StreamBuilder(target).setUp(view), CROSS, everyChange(5)),
    walk(new StreamBuilder(target).setUp(view), SQUARE, grayCode(9)),
  ]);

/** Writes only the cells that change, so that the others can be disturbed. */
function walk(builder: StreamBuilder, tiling: Tiling, patterns: readonly number[]): Stream {
  builder.fill(() => 0);
  for (const colours of patterns) {
    const pattern = patternOf(builder.target, tiling, colours);
    for (const cell of range(builder.target.chip.ramBytes)) {
      if (builder.state.ram[cell] !== pattern(cell)) builder.write(cell, [pattern(cell)]);
    }
    builder.look();
  }
  return builder.requests;
}

function patternOf({ chip: { bytesPerGrid } }: Target, tiling: Tiling, colours: number): Pattern {
  return (cell) =>
    range(8).reduce((byte, bit) => {
      const colour = tiling(Math.floor(cell / bytesPerGrid), 8 * (cell % bytesPerGrid) + bit);
      return byte | (((colours >> colour) & 1) << bit);
    }, 0);
}

function grayCode(bits: number): number[] {
  return range(1 << bits).map((step) => step ^ (step >> 1));
}

/** An Euler circuit of the hypercube: each bit rises and falls once under each value of the other bits. */
function everyChange(bits: number): number[] {
  const nextBit = new Array<number>(1 << bits).fill(0);
  const circuit: number[] = [];
  for (const path = [0]; path.length > 0; ) {
    const at = path.at(-1) as number;
    const bit = nextBit[at] as number;
    nextBit[at] = bit + 1;
    if (bit < bits) path.push(at ^ (1 << bit));
    else circuit.push(path.pop() as number);
  }
  return circuit;
}
