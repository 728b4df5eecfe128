// Recovers the picture, the duty and the scan period from multiplexed SEG and GRID pins, for segcheck_bench.
// Icarus is slow to read a variable or call a task, so the path of an ordinary pulse does little of either.
`timescale 1ns / 1ns
// verilator lint_off WIDTH
// verilator lint_off ZERODLY

module segcheck_scan #(
    parameter SEGS = 8,
    parameter GRIDS = 8,
    parameter KEYS_ON_GRIDS = 0,
    parameter KEY_SCAN_IS_DARK = 0
) (
    input [SEGS:1] seg_on,
    input [GRIDS:1] grid_on,
    input [31:0] seg_ua
);
  // Pins that hold for less than this are on their way somewhere else, and light nothing.
  localparam real GLITCH_NS = 1000;

  // What the bench knows beforehand.
  realtime longest_slot;
  integer chip_grids = GRIDS;
  reg [SEGS:1] held_rows = 0;  // The SEG pins that a held key joins to a grid.

  // What `watch` leaves. A turn is the time that the scan spends on one grid, in one pulse or in several.
  reg [SEGS:1] lit[1:GRIDS];
  realtime width[1:GRIDS];  // For how long a turn lights anything, or 0 if no whole turn did.
  reg any_lit;
  realtime slot;
  realtime shortest_period, longest_period;  // From one lit turn of a grid to its next, or 0.
  real duty;
  reg has_one_width;  // Every whole turn was as long as the last, as it nearly always is.
  reg [31:0] ua;

  reg watching = 0;
  // The pins as they have stood since `since`.
  reg [SEGS:1] segs;
  reg [GRIDS:1] grids;
  realtime since, now, watch_start;
  // The latest turn. The first of a watch has the start 0, as it may have begun earlier.
  integer turn_grid;
  realtime turn_start, turn_end, turn_width;
  reg turn_is_cut;
  realtime last_start[1:GRIDS];
  realtime last_width;
  realtime spacing;
  integer grid, seg, count;

  task watch(input [63:0] ns);
    begin
      for (grid = 1; grid <= GRIDS; grid = grid + 1) begin
        lit[grid] = 0;
        width[grid] = 0;
        last_start[grid] = 0;
      end
      {any_lit, turn_grid, has_one_width} = 0;
      last_width = 0;
      turn_start = 0;
      turn_width = 0;
      slot = 0;
      shortest_period = 0;
      longest_period = 0;
      watch_start = $realtime;
      since = watch_start;
      segs = seg_on;
      grids = grid_on;
      watching = 1;
      #ns watching = 0;
      now = $realtime;
      if (grids !== 0) end_stretch;
      if (now - turn_end < GLITCH_NS) turn_is_cut = 1;
      if (turn_width != 0) count_turn;
      // A design that pulses one grid alone does not show its slot.
      if (slot == 0) slot = longest_slot;
      if (has_one_width) duty = last_width < slot ? last_width / slot : 1.0;
      else if (any_lit) find_duty;
    end
  endtask

  always begin
    wait (watching);
    if (grids === 0) @(grid_on or watch_start);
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
        if (grid != turn_grid) next_turn;
        else if (since - turn_end >= GLITCH_NS && since - (turn_start != 0 ? turn_start : watch_start) >= longest_slot)
          next_turn;
        turn_end = now;
        if (segs != 0) begin
          lit[grid] = lit[grid] | segs;
          turn_width = turn_width + now - since;
          {any_lit, ua} = {1'b1, seg_ua};
        end
      end else if (segs != 0) light_several_grids;
    end
  endtask

  // A key scan on the grids sinks all of them but one, and a held key then pulls its SEG up. Two grids are an overlap.
  task light_several_grids;
    begin
      count = 0;
      for (grid = 1; grid <= GRIDS; grid = grid + 1) count = count + (grids[grid] === 1);
      if (KEYS_ON_GRIDS && ^grids !== 1'bx)
        segs = KEY_SCAN_IS_DARK && count > 2 && count >= chip_grids - 1 ? 0 : segs & ~held_rows;
      for (grid = 1; grid <= GRIDS; grid = grid + 1)
      if (segs != 0 && (grids[grid] === 1 || grids[grid] === 1'bx)) begin
        lit[grid] = lit[grid] | segs;
        {any_lit, ua} = {1'b1, seg_ua};
      end
    end
  endtask

  task next_turn;
    begin
      if (turn_width != 0) count_turn;
      if (turn_start != 0) begin
        // A key scan can come between two grids, so the shortest spacing is the slot. Grids that are not neighbours
        // may have blank ones between them, which need not pulse.
        spacing = since - turn_start;
        if (slot == 0 || spacing < slot)
          if (spacing <= 1.1 * longest_slot || grid == turn_grid + 1 || grid == turn_grid - 1) slot = spacing;
      end
      if (turn_grid != 0) begin
        turn_start  = since;
        turn_is_cut = 0;
      end else turn_is_cut = since - watch_start < GLITCH_NS;
      turn_grid  = grid;
      turn_width = 0;
    end
  endtask

  task count_turn;
    begin
      if (!turn_is_cut) begin
        if (turn_width > width[turn_grid]) width[turn_grid] = turn_width;
        if (turn_width != last_width) begin
          has_one_width = last_width == 0.0;
          last_width = turn_width;
        end
      end
      if (last_start[turn_grid] != 0) begin
        spacing = turn_start - last_start[turn_grid];
        if (shortest_period == 0 || spacing < shortest_period) shortest_period = spacing;
        if (spacing > longest_period) longest_period = spacing;
      end
      last_start[turn_grid] = turn_start;
    end
  endtask

  task find_duty;
    begin
      duty = 0;
      count = 0;
      for (grid = 1; grid <= GRIDS; grid = grid + 1)
      if (width[grid] != 0) begin
        duty  = duty + width[grid];
        count = count + 1;
      end
      // A grid that never lets go has no width.
      duty = count == 0 || duty > count * slot ? 1.0 : duty / count / slot;
    end
  endtask
endmodule
// verilator lint_on ZERODLY
// verilator lint_on WIDTH
