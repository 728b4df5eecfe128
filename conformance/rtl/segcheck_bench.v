// Serves segcheck's DUT protocol on standard input and output, from the pins of a design. See docs/rtl.md.
`timescale 1ns / 1ns
// verilator lint_off WIDTH
// verilator lint_off ZERODLY

module segcheck_bench #(
    parameter NAME = "rtl",
    parameter CAN = "power,look,duty,bits",  // Add keys or current once their ports are wired.
    parameter SEGS = 8,
    parameter GRIDS = 8,
    parameter HALF_CLOCK_NS = 2000,
    parameter SLOT_US = 500,  // The time that one grid has, at the longest.
    parameter FRAME_US = SLOT_US * (GRIDS + 1),  // The longest time from one pulse of a grid to its next.
    parameter SETTLE_US = FRAME_US,  // The longest time from a command to its effect on the pins.
    parameter KEYS_ON_GRIDS = 0,  // 1 if the key scan makes several grids sink at once.
    parameter KEY_SCAN_IS_DARK = KEYS_ON_GRIDS,  // 1 if `seg_on` means nothing while it sinks all grids but one.
    parameter CHECK_BUS_TIMING = HALF_CLOCK_NS <= 2000,  // A design that needs a slow bus cannot meet the sheet's limits.
    parameter CHECK_SCAN_PERIOD = 1,
    parameter POWER_OFF_US = 100,  // For how long `power` is low.
    parameter POWER_ON_US = 10,  // The wait after it rises, on top of the chip's reset time.
    parameter DEBOUNCE_US = 0  // The wait after a change of keys, on top of the chip's settling time.
) (
    output reg power = 1,  // Low while the supply is off, so it serves as an active-low reset.
    output stb,
    output clk,
    output data_out,  // 0 pulls the data line low, and 1 releases it.
    input data_in,  // The level on the data line.
    input [SEGS:1] seg_on,  // The pins that source current.
    input [GRIDS:1] grid_on,  // The pins that sink it.
    input [31:0] seg_ua,  // Microamperes through a lit segment.
    output reg [127:0] keys = 0  // Bit 8 * (s - 1) + n is the key KSs+Kn, or KSs+GRIDn.
);
  localparam STDIN = 32'h8000_0000, STDOUT = 32'h8000_0001, STDERR = 32'h8000_0002;
  // Signed, as a string is not, so that the end of the input sorts below every character.
  localparam integer END_OF_INPUT = -1, SPACE = 32;
  localparam WINDOW = 65536;
  localparam MOST_BYTES = 20;  // In one word of `frames`.
  localparam ACK = 256, NO_ACK = 257;

  segcheck_bus #(.HALF_NS(HALF_CLOCK_NS), .MOST_BYTES(MOST_BYTES)) bus (
      .stb(stb), .clk(clk), .data_out(data_out), .data_in(data_in));
  segcheck_scan #(
      .SEGS(SEGS), .GRIDS(GRIDS), .KEYS_ON_GRIDS(KEYS_ON_GRIDS), .KEY_SCAN_IS_DARK(KEY_SCAN_IS_DARK)
  ) scan (.seg_on(seg_on), .grid_on(grid_on), .seg_ua(seg_ua));

  // Version 5.006 of Verilator takes $fgetc to write its argument, and drops the first value unless it is public.
  integer requests /* verilator public */ = STDIN;
  integer replies = STDOUT;
  integer next = 0;  // The character after the last one used.
  integer grids = GRIDS;
  reg has_ack = 0;
  reg [8*8:1] verb;
  reg [8*32:1] word;
  reg [8*48:1] problem = 0;  // Why the reply is `error`, or 0.

  reg [63:0] half_ns, slot_ns, frame_ns, settle_ns, debounce_ns, power_off_ns, power_on_ns;
  reg slot_is_measured, was_powered = 0;
  reg follows_host;  // Whether `data_in` was low while the host pulled the line low.

  wire gives_current = lists("current");

  initial begin
    if ($test$plusargs("replies_on_stderr")) replies = STDERR;
    set_pace;
    cycle_power;
    while ($fscanf(requests, "%s", verb) == 1) begin
      next = $fgetc(requests);
      case (verb)
        "frames": drive_frames;
        "bus": drive_bus;
        "look": look;
        "wait": pass_time;
        "keys": hold_keys;
        "power": begin
          cycle_power;
          $fwrite(replies, "ok");
        end
        "hello": hello;
        "edges": play_edges;
        "scan": tell_scan;
        default: problem = "unknown request";
      endcase
      while (next != "\n" && next != END_OF_INPUT) next = $fgetc(requests);
      if (problem != 0) begin
        $fdisplay(replies, "error %0s", problem);
        problem = 0;
      end else if (bus.out_of_turn) begin
        if (follows_host) $fwrite(replies, " out-of-turn=1");
        $fwrite(replies, "\n");
        bus.out_of_turn = 0;
      end else $fwrite(replies, "\n");
      $fflush(replies);
    end
    $finish;
  end

  // For a top module that it builds itself, segcheck measures the pace first, and gives it in these arguments.
  task set_pace;
    begin
      if (!$value$plusargs("segcheck_half_ns=%d", half_ns)) half_ns = HALF_CLOCK_NS;
      slot_is_measured = $value$plusargs("segcheck_slot_ns=%d", slot_ns) != 0;
      if (!slot_is_measured) slot_ns = SLOT_US * 64'd1000;
      if (!$value$plusargs("segcheck_frame_ns=%d", frame_ns)) frame_ns = FRAME_US * 64'd1000;
      if (!$value$plusargs("segcheck_settle_ns=%d", settle_ns)) settle_ns = SETTLE_US * 64'd1000;
      if (!$value$plusargs("segcheck_debounce_ns=%d", debounce_ns)) debounce_ns = DEBOUNCE_US * 64'd1000;
      if (!$value$plusargs("segcheck_power_off_ns=%d", power_off_ns)) power_off_ns = POWER_OFF_US * 64'd1000;
      if (!$value$plusargs("segcheck_power_on_ns=%d", power_on_ns)) power_on_ns = POWER_ON_US * 64'd1000;
      bus.set_half_clock(half_ns);
      scan.longest_slot = slot_ns;
    end
  endtask

  task skip_spaces;
    while (next == " ") next = $fgetc(requests);
  endtask

  // Leaves `word` 0 at the end of the line.
  task read_word;
    begin
      word = 0;
      skip_spaces;
      while (next > SPACE) begin
        word = {word[8*31:1], next[7:0]};
        next = $fgetc(requests);
      end
    end
  endtask

  // Skips to the next digit of the word, and reads a number from there.
  task read_number(output [63:0] number);
    begin
      while (next > SPACE && (next < "0" || next > "9")) next = $fgetc(requests);
      if (next <= SPACE) problem = "a number is missing";
      for (number = 0; next >= "0" && next <= "9"; next = $fgetc(requests)) number = 10 * number + next - "0";
    end
  endtask

  function lists(input [8*7:1] capability);
    reg [8*128:1] rest;
    begin
      lists = 0;
      for (rest = CAN; rest != 0; rest = rest >> 8) if (rest[8*7:1] == capability) lists = 1;
    end
  endfunction

  task hello;
    begin
      read_word;
      while (word != 0) begin
        case (word)
          "bus=2", "bus=3": bus.set_bus(word == "bus=2", bus.msb_first);
          "order=lsb", "order=msb": bus.set_bus(bus.two_wires, word == "order=msb");
          "ack=0", "ack=1": has_ack = word == "ack=1";
          default:
          if (word[8*32:9] == "grids=") grids = word[4:1];
          else if (word[8*32:17] == "grids=") grids = 10 * word[12:9] + word[4:1];
        endcase
        read_word;
      end
      scan.chip_grids = grids;
      // A `data_in` that is tied off, or is the chip's output alone, says nothing of who drives the line.
      follows_host = follows_host && data_in !== 1'b0;
      $fwrite(replies, "ok segcheck/1 name=%0s can=%0s,frames,evenness", NAME, CAN);
      if (follows_host) $fwrite(replies, ",turns");
      if (CHECK_SCAN_PERIOD) $fwrite(replies, ",real-time");
      if (CHECK_BUS_TIMING) $fwrite(replies, ",edges");
      $fwrite(replies, " window=%0d", WINDOW);
    end
  endtask

  task cycle_power;
    begin
      {keys, scan.held_rows} = 0;
      bus.fall;
      power = 0;
      #power_off_ns if (!was_powered) follows_host = data_in === 1'b0;
      bus.rise;
      {power, was_powered} = 2'b11;
      #power_on_ns;
    end
  endtask

  task pass_time;
    reg [63:0] us;
    begin
      skip_spaces;
      read_number(us);
      if (us != 0) #(us * 1000);
      if (problem == 0) $fwrite(replies, "ok");
    end
  endtask

  task hold_keys;
    reg [63:0] line, other;
    reg [127:0] held;
    begin
      held = 0;
      while (problem == 0 && next >= SPACE)
      if (next == " ") next = $fgetc(requests);
      else begin
        read_number(line);
        read_number(other);
        if (line < 1 || line > 16 || other > 7) problem = "no such key";
        else held[8*(line-1)+other] = 1;
      end
      if (problem == 0 && held != keys) begin
        keys = held;
        for (line = 1; line <= SEGS && line <= 16; line = line + 1) scan.held_rows[line] = held[8*(line-1)+:8] != 0;
        if (debounce_ns != 0) #debounce_ns;
      end
      if (problem == 0) $fwrite(replies, "ok");
    end
  endtask

  task look;
    begin
      if (settle_ns != 0) #settle_ns;
      // One slot more than a frame holds a whole pulse of every grid.
      scan.watch(frame_ns + slot_ns);
      // The watch may then have missed a grid, which is no fault of the design.
      if (scan.slot > 1.1 * slot_ns && !slot_is_measured)
        $sformat(problem, "a slot takes %0.0f us, so raise SLOT_US", scan.slot / 1000);
      else tell_picture;
    end
  endtask

  task tell_picture;
    integer grid;
    begin
      $fwrite(replies, "ok lit=%0h", scan.lit[1]);
      for (grid = 2; grid <= grids; grid = grid + 1) $fwrite(replies, ",%0h", grid <= GRIDS ? scan.lit[grid] : 0);
      if (scan.any_lit) begin
        if (gives_current) $fwrite(replies, " ma=%0.3f", scan.ua / 1000.0);
        else $fwrite(replies, " duty=%0.4f", scan.duty);
        if (!scan.has_one_width) begin
          $fwrite(replies, " uneven=%0.4f", scan.width[1] / scan.slot);
          for (grid = 2; grid <= GRIDS; grid = grid + 1) $fwrite(replies, ",%0.4f", scan.width[grid] / scan.slot);
        end
        if (scan.longest_period != 0)
          $fwrite(replies, " period=%0.0f,%0.0f", scan.shortest_period / 1000, scan.longest_period / 1000);
      end
    end
  endtask

  // What the last look measured, in nanoseconds.
  task tell_scan;
    $fwrite(replies, "ok %0.0f %0.0f %0.0f", scan.slot, scan.shortest_period, scan.longest_period);
  endtask

  // Each step is NS:PINS. After NS it sets STB, CLK and the data line to bits 2, 1 and 0. Bit 3 samples the line first.
  task play_edges;
    reg [63:0] ns, pins;
    reg level;
    begin
      result_count = 0;
      while (next == SPACE ? $fscanf(requests, "%d:%d%c", ns, pins, next) == 3 : 0) begin
        bus.step(ns, pins[2:0], level);
        if (pins[3]) add_result(level !== 0, level === 1'bx);
      end
      if (next >= SPACE) problem = "bad edge";
      else tell_results;
    end
  endtask

  // The reply waits for the end of the line, where it may still turn out to be `error`.
  reg [16:0] results[0:WINDOW/2-1];  // The bits that were unknown, then ACK, NO_ACK or a byte.
  integer result_count;

  task drive_bus;
    reg [7:0] value, unknown;
    reg level, failed;
    begin
      result_count = 0;
      failed = 0;
      while (next >= SPACE && !failed)
      case (next)
        " ": begin
          // One call for a byte and the character after it: reading by character takes as long as clocking the byte.
          while (next == SPACE ? $fscanf(requests, "0x%h%c", value, next) == 2 : 0)
          if (next == ".") begin
            next = $fgetc(requests);
            if (next < "1" || next > "7") failed = 1;
            else begin
              bus.write_bits(value, next[3:0]);
              next = $fgetc(requests);
            end
          end else write_byte(value);
          if (next == SPACE) next = $fgetc(requests);
        end
        "[": begin
          bus.open;
          next = $fgetc(requests);
        end
        "]": begin
          bus.close;
          next = $fgetc(requests);
          if (next == SPACE) next = $fgetc(requests);
        end
        "r": begin
          next = $fgetc(requests);
          skip_spaces;
          bus.read(value, unknown);
          if (has_ack) bus.exchange_ack(next != "r", level);
          add_result({1'b0, value}, unknown);
        end
        // A byte is read from its first character.
        "0": next = $ungetc(next, requests) == END_OF_INPUT ? END_OF_INPUT : SPACE;
        default: failed = 1;
      endcase
      if (failed) problem = "bad bus token";
      else if (result_count > WINDOW / 2) problem = "the line is too long";
      else tell_results;
    end
  endtask

  // Each word is COUNT:HEX, a whole frame with its first byte lowest. It is quicker to read than `bus`.
  task drive_frames;
    reg [7:0] count;
    reg [8*MOST_BYTES-1:0] bytes;
    begin
      result_count = 0;
      if (bus.has_plain_frames) begin
        bus.leave_idle;
        while (next == SPACE ? $fscanf(requests, "%d:%h%c", count, bytes, next) == 3 : 0) bus.plain_frame(count, bytes);
        bus.enter_idle;
      end else
        while (next == SPACE ? $fscanf(requests, "%d:%h%c", count, bytes, next) == 3 : 0) begin
          bus.open;
          repeat (count) begin
            write_byte(bytes[7:0]);
            bytes = bytes >> 8;
          end
          bus.close;
        end
      if (next >= SPACE) problem = "bad frame";
      else tell_results;
    end
  endtask

  task write_byte(input [7:0] value);
    reg level;
    begin
      bus.write_bits(value, 8);
      if (has_ack) begin
        bus.exchange_ack(1, level);
        add_result(level === 0 ? ACK : NO_ACK, level === 1'bx);
      end
    end
  endtask

  task tell_results;
    integer at;
    begin
      $fwrite(replies, "ok");
      for (at = 0; at < result_count; at = at + 1) begin
        if (results[at][8:0] < ACK) $fwrite(replies, " %h", results[at][7:0]);
        else $fwrite(replies, " %s", results[at][8:0] == ACK ? "A" : "N");
        if (results[at][16:9] != 0) $fwrite(replies, " x%0d=%h", at + 1, results[at][16:9]);
      end
    end
  endtask

  task add_result(input [8:0] result, input [7:0] unknown);
    begin
      results[result_count] = {unknown, result};
      result_count = result_count + 1;
    end
  endtask
endmodule
// verilator lint_on ZERODLY
// verilator lint_on WIDTH
