// Recovers the picture and the duty from multiplexed SEG and GRID pins, for segcheck_bench.
`timescale 1ns / 1ns
// verilator lint_off WIDTH

module segcheck_scan #(
    parameter SEGS = 8,
    parameter GRIDS = 8,
    parameter SLOT_US = 500,
    parameter KEYS_ON_GRIDS = 0
) (
    input [SEGS:1] seg_on,
    input [GRIDS:1] grid_on,
    input [31:0] seg_ua
);
  // Pins that hold for less than this are on their way somewhere else, and light nothing.
  localparam GLITCH_NS = 1000;

  // What `watch` leaves.
  reg [SEGS:1] lit[1:GRIDS];
  reg any_lit;
  real duty;
  reg [31:0] ua;
  time slot;

  reg watching = 0;
  // The pins as they have stood since `since`.
  reg [SEGS:1] segs;
  reg [GRIDS:1] grids;
  time since, now;
  // The pulse in progress. Its start is 0 when that was before the watch.
  reg [GRIDS:1] pulse_grids, earlier_grids;
  time pulse_start, earlier_start;
  // The time for which it has lit anything: the same as its width, unless the design dims by its SEG pins.
  time pulse_width, total_width;
  integer pulses, grid;

  task watch(input [63:0] ns);
    begin
      for (grid = 1; grid <= GRIDS; grid = grid + 1) lit[grid] = 0;
      {any_lit, pulse_width, pulse_grids, earlier_grids, pulse_start, slot, total_width, pulses} = 0;
      since = $time;
      segs = seg_on;
      grids = grid_on;
      pulse_grids = grids;
      watching = 1;
      #ns watching = 0;
      end_stretch;
      // A design that pulses no two neighbouring grids does not show its slot. A grid that never lets go has no width.
      if (slot == 0) slot = SLOT_US * 64'd1000;
      duty = pulses == 0 ? 1.0 : 1.0 * total_width / pulses / slot;
    end
  endtask

  always begin
    wait (watching);
    if (grids === 0) @(grid_on);
    else @(seg_on or grid_on);
    if (watching) begin
      end_stretch;
      // Pins that move together arrive in several delta cycles.
      #1 segs = seg_on;
      grids = grid_on;
    end
  end

  task end_stretch;
    begin
      now = $time;
      if (now - since >= GLITCH_NS) begin
        if (grids !== pulse_grids) next_pulse;
        if (grids !== 0) if (segs !== 0) light;
      end
      since = now;
    end
  endtask

  task next_pulse;
    begin
      if (pulse_width != 0 && pulse_start != 0) begin
        total_width = total_width + pulse_width;
        pulses = pulses + 1;
      end
      pulse_grids = grids;
      pulse_start = since;
      pulse_width = 0;
      if (grids !== 0 && (grids & (grids - 1)) === 0) begin
        // A key scan can come between two grids, so the shortest spacing is the slot.
        if (grids === earlier_grids << 1 && (slot == 0 || since - earlier_start < slot)) slot = since - earlier_start;
        earlier_grids = grids;
        earlier_start = since;
      end
    end
  endtask

  // An unknown pin counts as on, so that it cannot pass for a dark LED.
  task light;
    integer seg;
    begin
      if (^segs === 1'bx) for (seg = 1; seg <= SEGS; seg = seg + 1) segs[seg] = segs[seg] === 1 || segs[seg] === 1'bx;
      if (segs != 0) begin
        if ((grids & (grids - 1)) === 0) begin
          light_grid($clog2(grids) + 1);
          pulse_width = pulse_width + now - since;
        end else if (!KEYS_ON_GRIDS || ^grids === 1'bx)
          for (grid = 1; grid <= GRIDS; grid = grid + 1) if (grids[grid] === 1 || grids[grid] === 1'bx) light_grid(grid);
      end
    end
  endtask

  task light_grid(input integer number);
    begin
      lit[number] = lit[number] | segs;
      any_lit = 1;
      ua = seg_ua;
    end
  endtask
endmodule
// verilator lint_on WIDTH
