// Recovers the picture and the duty from multiplexed SEG and GRID pins, for segcheck_bench.
// Icarus is slow to read a variable or call a task, so the path of an ordinary pulse does little of either.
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
  real duty, slot;
  reg [31:0] ua;

  reg watching = 0;
  // The pins as they have stood since `since`.
  reg [SEGS:1] segs;
  reg [GRIDS:1] grids;
  realtime since, now;
  // The latest pulse of a single grid. Its start is 0 when that was before the watch.
  integer pulse_grid;
  realtime pulse_start, pulse_end;
  // The time for which it has lit anything: the same as its length, unless the design dims by its SEG pins.
  realtime pulse_width, total_width;
  realtime watch_start;
  integer pulses, grid, seg;

  task watch(input [63:0] ns);
    begin
      for (grid = 1; grid <= GRIDS; grid = grid + 1) lit[grid] = 0;
      {any_lit, pulse_grid, pulses} = 0;
      pulse_start = 0;
      pulse_width = 0;
      total_width = 0;
      slot = 0;
      watch_start = $realtime;
      since = watch_start;
      segs = seg_on;
      grids = grid_on;
      watching = 1;
      #ns watching = 0;
      now = $realtime;
      if (grids !== 0) end_stretch;
      if (now - pulse_end >= GLITCH_NS) count_pulse;
      // A design that pulses no two neighbouring grids does not show its slot. A grid that never lets go has no width.
      if (slot == 0) slot = SLOT_US * 1000.0;
      duty = pulses == 0 ? 1.0 : total_width / pulses / slot;
    end
  endtask

  always begin
    wait (watching);
    if (grids === 0) @(grid_on);
    else @(seg_on or grid_on);
    if (watching) begin
      now = $realtime;
      if (grids !== 0) end_stretch;
      since = now;
      // Pins that move together arrive in several delta cycles.
      #1 segs = seg_on;
      grids = grid_on;
    end
  end

  task end_stretch;
    if (now - since >= GLITCH_NS) begin
      // An unknown pin counts as on, so that it cannot pass for a dark LED.
      if (^segs === 1'bx) for (seg = 1; seg <= SEGS; seg = seg + 1) segs[seg] = segs[seg] === 1 || segs[seg] === 1'bx;
      if ((grids & (grids - 1)) === 0) begin
        grid = $clog2(grids) + 1;
        if (grid != pulse_grid || since - pulse_end >= GLITCH_NS) next_pulse;
        pulse_end = now;
        if (segs != 0) begin
          lit[grid] = lit[grid] | segs;
          pulse_width = pulse_width + now - since;
          {any_lit, ua} = {1'b1, seg_ua};
        end
      end else if (segs != 0 && (!KEYS_ON_GRIDS || ^grids === 1'bx))
        for (grid = 1; grid <= GRIDS; grid = grid + 1)
        if (grids[grid] === 1 || grids[grid] === 1'bx) begin
          lit[grid] = lit[grid] | segs;
          {any_lit, ua} = {1'b1, seg_ua};
        end
    end
  endtask

  task next_pulse;
    begin
      count_pulse;
      // A key scan can come between two grids, so the shortest spacing is the slot.
      if (grid == pulse_grid + 1 && pulse_start != 0 && (slot == 0 || since - pulse_start < slot))
        slot = since - pulse_start;
      pulse_grid = grid;
      pulse_start = since - watch_start >= GLITCH_NS ? since : 0;
      pulse_width = 0;
    end
  endtask

  task count_pulse;
    if (pulse_width != 0 && pulse_start != 0) begin
      total_width = total_width + pulse_width;
      pulses = pulses + 1;
    end
  endtask
endmodule
// verilator lint_on WIDTH
