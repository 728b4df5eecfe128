import { expect, it } from 'vitest';
import { tempFolder } from '../../../../reports/testing/temp-folder.ts';
import { builtinSpec } from '../../../../spec/builtin.ts';
import { Abc } from '../../../node/proof/abc.ts';
import { synthesize } from '../../../node/proof/yosys.ts';
import { poweredHost } from '../design/driven-design.ts';
import { PINS, readNetlist } from '../design/netlist.ts';
import { Aig, FALSE } from '../logic/aig.ts';
import { counterQuestion, guessCounters } from './counters.ts';
import { IdleDesign } from './idle-design.ts';

const BUS = builtinSpec('tm1616')['x-bus'];
const PACE = { halfClockTicks: 0, wakeTicks: 40 };

/** Guesses the counters of a scan with this line added, and gives what the model checker says of each. */
async function countersWith(line: string): Promise<Record<string, unknown>[]> {
  const { folder, save } = tempFolder();
  const { signal } = new AbortController();
  const source = `module m(input reset_n, tick, stb, clk, data_in, output [7:1] seg_on, output reg [4:1] grid_on);
    integer divided;
    reg [7:0] received;
    assign seg_on = received;
    always @(posedge clk) if (!stb) received <= {data_in, received[7:1]};
    always @(posedge tick) begin
      divided <= divided == 4 ? 0 : divided + 1;
      if (divided == 4) grid_on <= {grid_on[3:1], grid_on[4]};
      if (!reset_n) {divided, grid_on} <= 1;
      ${line}
    end
  endmodule`;
  const netlist = readNetlist(await synthesize({ files: [save('m.v', source)], top: 'm', params: {} }, folder, signal));
  const abc = await Abc.find(folder, signal);
  const idle = await IdleDesign.of(netlist, { segs: 7, grids: 4 }, (block) => abc.sweep(block, signal));
  const cleared = new Array<number>(netlist.variables - PINS.length).fill(FALSE);
  const start = idle.stateOf(poweredHost(new Aig(), netlist, BUS, PACE, cleared).circuit);
  const counters = guessCounters(idle.tick, [start], 64).sort((one, other) => other.bits.length - one.bits.length);
  return Promise.all(
    counters.map(async (counter) => {
      const { kind } = await abc.decide(counterQuestion(netlist, BUS, PACE, counter, idle.places), signal, () => {});
      return { bits: counter.bits.length, zeros: counter.zeros.length, values: counter.values?.length, kind };
    }),
  );
}

it('proves that an integer divider and a one-hot ring keep to their few values', async () => {
  expect(await countersWith('')).toEqual([
    { bits: 32, zeros: 29, values: 5, kind: 'proved' },
    { bits: 4, zeros: 0, values: 4, kind: 'proved' },
  ]);
});

it.each([
  ['the divider', "if (!stb && received == 8'hA7) divided <= 5;", ['refuted', 'proved']],
  ['the ring', "if (!clk && received == 8'hA7) grid_on <= 3;", ['proved', 'refuted']],
])('does not when one byte throws %s out of step', async (_, line, kinds) => {
  expect((await countersWith(line)).map(({ kind }) => kind)).toEqual(kinds);
});
