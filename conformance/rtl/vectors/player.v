// Written by `segcheck vectors`. It plays vectors.csv on a design, and checks the answers with no other program's help.
// It has the name, the parameters and the ports of segcheck's live test bench, so the same top level takes either.
// +vectors=FILE names the CSV. Define SEGCHECK_NO_FATAL for a simulator that lacks $fatal.
`timescale 1ns / 1ns
// verilator lint_off WIDTH
// verilator lint_off ZERODLY
// verilator lint_off REALCVT

module segcheck_bench #(
    parameter NAME = "rtl",
    parameter CAN = "power,look,duty,bits",
    parameter SEGS = 8,
    parameter GRIDS = 8,
    parameter HALF_CLOCK_NS = 2000,  // A longer one than the vectors' own slows the bus down.
    parameter SLOT_US = 500,
    parameter FRAME_US = SLOT_US * (GRIDS + 1),
    parameter SETTLE_US = FRAME_US,
    parameter KEYS_ON_GRIDS = 0,
    parameter KEY_SCAN_IS_DARK = KEYS_ON_GRIDS,
    parameter CHECK_BUS_TIMING = 0,  // Only the live test bench makes these two checks.
    parameter CHECK_SCAN_PERIOD = 0,
    parameter POWER_OFF_US = 100,
    parameter POWER_ON_US = 10,
    parameter DEBOUNCE_US = 0
) (
    output reg power = 1,
    output reg stb = 1,
    output reg clk = 1,
    output reg data_out = 1,
    input data_in,
    input [SEGS:1] seg_on,
    input [GRIDS:1] grid_on,
    input [31:0] seg_ua,
    output reg [127:0] keys = 0
);
  // CONSTANTS
  localparam COLUMNS = 16, MOST_FAILURES = 10;
  localparam NO_KEY_BIT = 2;
  localparam UNEVEN_LOOKS = 6;

  segcheck_scan #(
      .SEGS(SEGS), .GRIDS(GRIDS), .KEYS_ON_GRIDS(KEYS_ON_GRIDS), .KEY_SCAN_IS_DARK(KEY_SCAN_IS_DARK)
  ) scan (.seg_on(seg_on), .grid_on(grid_on), .seg_ua(seg_ua));

  // One row.
  integer stream, key_read, level_min, level_max, level_rank;
  reg [63:0] ns;
  reg next_power, next_stb, next_clk, next_data, data_expected, data_mask, look;
  reg [127:0] next_keys;
  reg [16*CHIP_GRIDS-1:0] lit_expected, lit_mask;

  // Version 5.006 of Verilator may drop a file's handle unless it is public.
  integer file /* verilator public */;
  integer line = 1, checks = 0, failures = 0;
  integer grid, rank, level, key_bits = 0;
  integer level_at[1:RANKS];  // The last level of each rank since power-on, or -1.
  integer dimmest, brightest;
  reg is_uneven;
  reg [7:0] key_byte;
  reg [31:0] seen, wrong;
  reg [8*1000:1] text;
  reg sees_leds, sees_level, sees_keys, sees_acks;
  reg is_too_slow = 0;  // A look may then have missed a grid, which is no fault of the design.

  initial begin
    {sees_leds, sees_keys, sees_acks} = {lists("look", 4), lists("keys", 4), !lists("no-acks", 7)};
    sees_level = DIMS_BY_CURRENT ? lists("current", 7) : lists("duty", 4);
    scan.longest_slot = SLOT_US * 1000.0;
    scan.chip_grids = CHIP_GRIDS;
    open_vectors;
    if (file != 0 && lists("power", 5))
      while (failures < MOST_FAILURES && !is_too_slow && $fscanf(
          file, "%d,%d,%b,%b,%b,%b,%h,%b,%b,%d,%b,%h,%h,%d,%d,%d\n",
          stream, ns, next_power, next_stb, next_clk, next_data, next_keys, data_expected, data_mask, key_read,
          look, lit_expected, lit_mask, level_min, level_max, level_rank) == COLUMNS)
      play_row;
    conclude;
  end

  function lists(input [8*7:1] capability, input integer length);
    reg [8*128:1] rest;
    begin
      lists = 0;
      for (rest = CAN; rest != 0; rest = rest >> 8) if ((rest[8*7:1] & ~({56{1'b1}} << 8 * length)) == capability) lists = 1;
    end
  endfunction

  task open_vectors;
    begin
      if ($value$plusargs("vectors=%s", text)) file = $fopen(text, "r");
      else begin
        file = $fopen("vectors.csv", "r");
        if (file == 0) file = $fopen(VECTORS, "r");
      end
      if (file != 0) if ($fgets(text, file) == 0) file = 0;
    end
  endtask

  task play_row;
    begin
      line = line + 1;
      if (ns <= 2 * HALF_NS && HALF_CLOCK_NS > HALF_NS) ns = ns * HALF_CLOCK_NS / HALF_NS;
      if (next_power != power) begin
        ns = ns + 1000.0 * (next_power ? POWER_ON_US : POWER_OFF_US);
        for (rank = 1; rank <= RANKS; rank = rank + 1) level_at[rank] = -1;
      end
      if (next_keys != keys) begin
        keys = next_keys;
        for (grid = 1; grid <= SEGS && grid <= 16; grid = grid + 1) scan.held_rows[grid] = keys[8*(grid-1)+:8] != 0;
        if (DEBOUNCE_US != 0 && next_power) #(DEBOUNCE_US * 1000.0);
      end
      {power, stb, clk, data_out} = {next_power, next_stb, next_clk, next_data};
      if (!look) #ns;
      else if (sees_leds) check_leds;
      if (key_read != 0 ? sees_keys : data_mask && sees_acks) check_data;
    end
  endtask

  task fail;
    begin
      failures = failures + 1;
      $write("FAIL line %0d, in stream %0d: ", line, stream);
    end
  endtask

  // A line that nothing drives is pulled up.
  task check_data;
    begin
      checks = checks + data_mask;
      if (data_mask && (data_in === 1'bx || (data_in !== 1'b0) != data_expected)) begin
        fail;
        $display("the data line is %b in %0s, and should be %b", data_in, key_read != 0 ? "a key byte" : "an ACK slot", data_expected);
      end
      if (key_read == NO_KEY_BIT) begin
        key_byte = MSB_FIRST ? {key_byte[6:0], data_in !== 1'b0} : {data_in !== 1'b0, key_byte[7:1]};
        key_bits = (key_bits + 1) % 8;
        checks   = checks + (key_bits == 0);
        if (key_bits == 0 && KEY_CODES[key_byte]) begin
          fail;
          $display("0x%h is the code of a key, and none is held", key_byte);
        end
      end
    end
  endtask

  task check_leds;
    begin
      if (SETTLE_US != 0) #(SETTLE_US * 1000.0);
      scan.watch((FRAME_US + SLOT_US) * 1000.0);
      is_too_slow = scan.slot > SLOT_US * 1100.0;
      checks = checks + (lit_mask != 0);
      wrong = is_too_slow;
      for (grid = 1; grid <= CHIP_GRIDS && wrong == 0; grid = grid + 1) begin
        seen  = grid <= GRIDS ? scan.lit[grid] : 0;
        wrong = (seen ^ lit_expected[16*(grid-1)+:16]) & lit_mask[16*(grid-1)+:16];
        if (wrong != 0) begin
          fail;
          $display("GRID%0d shows 0x%h, and should show 0x%h", grid, seen[15:0], seen[15:0] ^ wrong[15:0]);
        end
      end
      if (wrong == 0 && sees_level && scan.any_lit) begin
        check_level;
        if (!DIMS_BY_CURRENT) check_evenness;
      end
    end
  endtask

  // Only the grids that must light are compared, as another may show unwritten RAM.
  task find_extremes;
    begin
      {dimmest, brightest, is_uneven} = 0;
      for (grid = 1; grid <= CHIP_GRIDS && grid <= GRIDS; grid = grid + 1)
      if ((lit_expected[16*(grid-1)+:16] & lit_mask[16*(grid-1)+:16]) != 0 && scan.width[grid] != 0) begin
        if (dimmest == 0) {dimmest, brightest} = {grid, grid};
        else if (scan.width[grid] < scan.width[dimmest]) dimmest = grid;
        else if (scan.width[grid] > scan.width[brightest]) brightest = grid;
        is_uneven = scan.width[brightest] - scan.width[dimmest] > scan.slot / 32;
      end
    end
  endtask

  // The level is a mean, which hides one odd grid. A key scan may shorten a pulse now and then, so it must last.
  task check_evenness;
    integer looks;
    begin
      find_extremes;
      for (looks = 1; looks < UNEVEN_LOOKS && is_uneven; looks = looks + 1) begin
        scan.watch((FRAME_US + SLOT_US) * 1000.0);
        find_extremes;
      end
      if (is_uneven) begin
        fail;
        $display("the duty is %0.4f on GRID%0d, and %0.4f on GRID%0d", scan.width[dimmest] / scan.slot, dimmest,
                 scan.width[brightest] / scan.slot, brightest);
      end
    end
  endtask

  task check_level;
    begin
      level = DIMS_BY_CURRENT ? scan.ua : scan.duty * 10000;
      if (level_max != 0 && (level < level_min || level > level_max)) begin
        fail;
        $display("the level is %0d, and should be %0d to %0d", level, level_min, level_max);
      end
      for (rank = 1; rank <= RANKS && level_rank != 0; rank = rank + 1)
      if (level_at[rank] >= 0 && rank != level_rank)
        if ((rank < level_rank ? level - level_at[rank] : level_at[rank] - level) <= LEVEL_STEP) begin
          fail;
          $display("the level is %0d at rank %0d, and was %0d at rank %0d", level, level_rank, level_at[rank], rank);
        end
      if (level_rank != 0) level_at[level_rank] = level;
    end
  endtask

  task conclude;
    begin
      if (!sees_leds) $display("Untested: the LEDs, as CAN lacks look");
      else if (!sees_level) $display("Untested: the brightness, as CAN lacks %0s", DIMS_BY_CURRENT ? "current" : "duty");
      if (HAS_KEYS && !sees_keys) $display("Untested: the keys, as CAN lacks keys");
      if (!sees_acks) $display("Untested: the ACKs");
      if (failures != 0) $display("FAIL  %0s does not answer as a %0s. streams.csv says what each stream does.", NAME, CHIP);
      else if (is_too_slow) $display("NO VERDICT  a slot takes %0.0f us, so raise SLOT_US", scan.slot / 1000);
      else if (file == 0) $display("NO VERDICT  cannot read the vectors. Name their file with +vectors=FILE.");
      else if (!lists("power", 5)) $display("NO VERDICT  every stream starts with a reset, and CAN lacks power");
      else if (line != LINES) $display("NO VERDICT  the vectors end at line %0d, and were written with %0d", line, LINES);
      else if (checks == 0) $display("NO VERDICT  nothing could be checked");
      else $display("PASS  %0s answers as a %0s in %0d checks", NAME, CHIP, checks);
`ifndef SEGCHECK_NO_FATAL
      if (failures != 0 || is_too_slow || line != LINES || checks == 0) $fatal(1);
`endif
      $finish;
    end
  endtask
endmodule
// verilator lint_on REALCVT
// verilator lint_on ZERODLY
// verilator lint_on WIDTH
