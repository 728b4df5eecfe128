import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type RtlDesign, verilogValue } from './design.ts';
import { halfTickPs, type Pace, paceParameters } from './pace.ts';
import type { TopPorts } from './ports.ts';

export const WRAPPER = 'segcheck_top';

/** The Verilog that joins a top module to the test bench. With no `pace`, it comes in arguments, so one build serves any. */
export function wrapperSource(spec: ChipSpec, { top, params }: RtlDesign, ports: TopPorts, pace?: Pace): string {
  const overrides = Object.entries(params).map(([name, value]) => `.${name}(${verilogValue(value)})`);
  const connections = ports.connected.map(
    ({ name, width }) => `.${name}(${name === 'keys' ? `held[${width - 1}:0]` : name})`,
  );
  const [segs, grids, uaBits] = ['seg_on', 'grid_on', 'seg_ua'].map((name) => ports.widthOf(name) || 1);
  const tiedLow = ['data_low', 'seg_on', 'grid_on', 'seg_ua'].filter((name) => !ports.has(name));
  const keysOnGrids = spec['x-keys']?.columns.some((column) => column.startsWith('GRID')) ?? false;
  return `\`timescale 1ns / 1ps
// verilator lint_off WIDTH
// verilator lint_off ZERODLY
module ${WRAPPER};
  wire reset_n, stb, clk, data_out;
  tri0 data_low;
  wire [127:0] keys;
  wire [${segs}:1] seg_on;
  wire [${grids}:1] grid_on;
  wire [${uaBits}:1] seg_ua;
  wire [31:0] microamperes = seg_ua;
  ${tiedLow.map((name) => `assign ${name} = 0;`).join(' ')}

  // The pad is too slow for a glitch of no width, which would be a START or a STOP.
  reg pad_low = 0;
  wire data_in = data_out && !pad_low;
  always @(data_low or reset_n) #1 pad_low <= data_low;

  // An always @* block first runs when something that it reads changes, so the keys start unknown.
  reg has_started = 0;
  initial #1 has_started = 1;
  wire [127:0] held = has_started ? keys : 128'bx;

  // Its edges fall on odd picoseconds, so that none races an edge of the bus.
  // Each reset sets its phase, so that a stream meets the same edges every time.
  reg tick = 0, was_reset = 0;
  reg [63:0] half_tick_ps;
  real half_tick, reset_at;
  always @(negedge reset_n) begin
    was_reset = 1;
    reset_at = $realtime;
  end
  initial
    if (${Number(ports.has('tick'))}) begin
      if (!$value$plusargs("segcheck_half_tick_ps=%d", half_tick_ps)) half_tick_ps = 64'd${pace ? halfTickPs(pace) : 0};
      half_tick = half_tick_ps / 1000.0;
      #0.001 forever begin
        #(half_tick) tick = 1;
        #(half_tick) tick = 0;
        if (was_reset) #(reset_at + 2 * half_tick + 0.001 - $realtime) was_reset = 0;
      end
    end

  ${top} ${overrides.length > 0 ? `#(${overrides.join(', ')}) ` : ''}dut (${connections.join(', ')});

  segcheck_bench #(
      .NAME("${top}"), .CAN("${ports.capabilities.join(',')}"), .SEGS(${segs}), .GRIDS(${grids}),
      .KEYS_ON_GRIDS(${Number(keysOnGrids)}), .KEY_SCAN_IS_DARK(0)${pace ? `,\n      ${paceParameters(pace).join(', ')}` : ''}
  ) bench (
      .power(reset_n), .stb(stb), .clk(clk), .data_out(data_out), .data_in(${ports.has('data_low') ? 'data_in' : "1'b1"}),
      .seg_on(seg_on), .grid_on(grid_on), .seg_ua(microamperes), .keys(keys));

  reg [8*1000:1] waveform;
  reg [63:0] waveform_from_ns;
  initial
    if ($value$plusargs("segcheck_waveform=%s", waveform) && $value$plusargs("segcheck_from_ns=%d", waveform_from_ns)) begin
      #(waveform_from_ns + 1) $dumpfile(waveform);
      $dumpvars(0, dut);
    end
endmodule
`;
}
