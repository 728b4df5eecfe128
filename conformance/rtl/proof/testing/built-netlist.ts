import { range } from '../../../../generators/patterns.ts';
import type { Flop, Netlist } from '../design/netlist.ts';
import { Aig, type Bit, FALSE, not, TRUE } from '../logic/aig.ts';
import { equals, lookUp, sum } from '../logic/words.ts';

const SIXTEENTHS = [1, 2, 4, 10, 11, 12, 13, 14];

/**
 * A netlist that needs no Yosys: a TM1616, with one mode, four grids of seven segments and a receiver that the pins
 * clock. `widths` are the ticks, out of sixteen, for which each brightness code lights a grid.
 */
export function builtNetlist(widths: readonly number[] = SIXTEENTHS): Netlist {
  const aig = new Aig();
  const [resetN, tick, stb, clk, data] = aig.variables(5) as [Bit, Bit, Bit, Bit, Bit];
  const sizes = [7, 3, 2, 1, 4, 4, 6, 7, 7, 7, 7];
  const [shifter = [], count = [], frame = [], fixed = [], control = [], address = [], scan = [], ...rows] = sizes.map(
    (size) => aig.variables(size),
  );
  const variables = aig.size - 1;
  const flops: Flop[] = [];
  const clocked = (bits: readonly Bit[], clock: Bit, when: Bit, next: readonly Bit[], clear: Bit): void => {
    for (const [at, bit] of bits.entries()) {
      const taken = aig.mux(when, next[at] as Bit, bit);
      flops.push({ clock, enable: FALSE, data: taken, set: FALSE, clear, initial: undefined });
    }
  };
  const [hasCommand, takesData] = frame as [Bit, Bit];
  const byte = [...shifter, data];
  const isWhole = equals(aig, count, 7);
  const command = (kind: number): Bit => aig.all(isWhole, not(hasCommand), equals(aig, byte.slice(6), kind));
  const stores = aig.and(isWhole, takesData);
  const deselected = aig.or(stb, not(resetN));
  const following = sum(aig, address, [not(fixed[0] as Bit)]).map((bit, at) => aig.mux(stores, bit, byte[at] as Bit));
  clocked(shifter, clk, TRUE, byte.slice(1), FALSE);
  clocked(count, clk, TRUE, sum(aig, count, [TRUE]), deselected);
  clocked(frame, clk, aig.and(isWhole, not(hasCommand)), [TRUE, command(3)], deselected);
  clocked(fixed, clk, command(1), byte.slice(2), not(resetN));
  clocked(control, clk, command(2), byte, not(resetN));
  clocked(address, clk, aig.or(stores, command(3)), following, not(resetN));
  clocked(scan, tick, TRUE, sum(aig, scan, [TRUE]), not(resetN));
  for (const [grid, row] of rows.entries())
    clocked(row, clk, aig.and(stores, equals(aig, address, 2 * grid)), byte, FALSE);

  const inSlot = range(4).map((grid) => equals(aig, scan.slice(4), grid));
  const pulse = lookUp(
    aig,
    [...scan.slice(0, 4), ...control],
    (value) => value >= 128 && value % 16 < (widths[(value >> 4) & 7] as number),
  );
  return {
    aig,
    variables,
    ports: new Set(['reset_n', 'tick', 'stb', 'clk', 'data_in', 'seg_on', 'grid_on']),
    flops,
    dataLow: FALSE,
    segs: range(7).map((seg) => aig.any(...rows.map((row, grid) => aig.and(inSlot[grid] as Bit, row[seg] as Bit)))),
    grids: inSlot.map((bit) => aig.and(bit, pulse)),
  };
}
