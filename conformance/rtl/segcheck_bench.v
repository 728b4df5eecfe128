// Serves segcheck's DUT protocol on standard input and output, from the pins of a design. See docs/rtl.md.
`timescale 1ns / 1ns
// verilator lint_off WIDTH

module segcheck_bench #(
    parameter NAME = "rtl",
    parameter CAN = "power,look,duty,bits",  // Add keys or current once their ports are wired.
    parameter SEGS = 8,
    parameter GRIDS = 8,
    parameter HALF_CLOCK_NS = 1300,
    parameter SLOT_US = 500,  // The time that one grid has, at the longest.
    parameter FRAME_US = SLOT_US * (GRIDS + 1),  // The longest time from one pulse of a grid to its next.
    parameter SETTLE_US = FRAME_US,  // The longest time from a command to its effect on the pins.
    parameter KEYS_ON_GRIDS = 0  // 1 if the key scan makes several grids sink at once.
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
  localparam WINDOW = 8192;
  localparam ACK = 256, NO_ACK = 257;
  localparam POWER_OFF_NS = 100_000, POWER_ON_NS = 10_000;

  segcheck_bus #(.HALF_NS(HALF_CLOCK_NS)) bus (.stb(stb), .clk(clk), .data_out(data_out), .data_in(data_in));
  segcheck_scan #(.SEGS(SEGS), .GRIDS(GRIDS), .SLOT_US(SLOT_US), .KEYS_ON_GRIDS(KEYS_ON_GRIDS)) scan (
      .seg_on(seg_on), .grid_on(grid_on), .seg_ua(seg_ua));

  // Version 5.006 of Verilator takes $fgetc to write its argument, and drops the first value unless it is public.
  integer requests /* verilator public */ = STDIN;
  integer replies = STDOUT;
  integer next = 0;  // The character after the last one used.
  integer grids = GRIDS;
  reg has_ack = 0;
  reg [8*8:1] verb;
  reg [8*32:1] word;
  reg [8*48:1] problem = 0;  // Why the reply is `error`, or 0.

  wire gives_current = lists("current");

  initial begin
    if ($test$plusargs("replies_on_stderr")) replies = STDERR;
    cycle_power;
    while ($fscanf(requests, "%s", verb) == 1) begin
      next = $fgetc(requests);
      case (verb)
        "bus": drive_bus;
        "look": look;
        "wait": pass_time;
        "keys": hold_keys;
        "hello": hello;
        "power": begin
          cycle_power;
          $fdisplay(replies, "ok");
        end
        default: problem = "unknown request";
      endcase
      while (next != "\n" && next != END_OF_INPUT) next = $fgetc(requests);
      if (problem != 0) begin
        $fdisplay(replies, "error %0s", problem);
        problem = 0;
      end
      $fflush(replies);
    end
    $finish;
  end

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
          "bus=2", "bus=3": bus.two_wires = word == "bus=2";
          "order=lsb", "order=msb": bus.msb_first = word == "order=msb";
          "ack=0", "ack=1": has_ack = word == "ack=1";
          default:
          if (word[8*32:9] == "grids=") grids = word[4:1];
          else if (word[8*32:17] == "grids=") grids = 10 * word[12:9] + word[4:1];
        endcase
        read_word;
      end
      $fdisplay(replies, "ok segcheck/1 name=%0s can=%0s window=%0d", NAME, CAN, WINDOW);
    end
  endtask

  task cycle_power;
    begin
      keys = 0;
      bus.fall;
      power = 0;
      #POWER_OFF_NS bus.rise;
      power = 1;
      #POWER_ON_NS;
    end
  endtask

  task pass_time;
    reg [63:0] us;
    begin
      skip_spaces;
      read_number(us);
      if (us != 0) #(us * 1000);
      if (problem == 0) $fdisplay(replies, "ok");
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
      if (problem == 0) begin
        keys = held;
        $fdisplay(replies, "ok");
      end
    end
  endtask

  task look;
    begin
      if (SETTLE_US != 0) #(SETTLE_US * 64'd1000);
      // One slot more than a frame holds a whole pulse of every grid.
      scan.watch((FRAME_US + SLOT_US) * 64'd1000);
      // The watch may then have missed a grid, which is no fault of the design.
      if (scan.slot > SLOT_US * 1100.0) $sformat(problem, "a slot takes %0.0f us, so raise SLOT_US", scan.slot / 1000);
      else tell_picture;
    end
  endtask

  task tell_picture;
    integer grid;
    begin
      $fwrite(replies, "ok lit=%0h", scan.lit[1]);
      for (grid = 2; grid <= grids; grid = grid + 1) $fwrite(replies, ",%0h", grid <= GRIDS ? scan.lit[grid] : 0);
      if (!scan.any_lit) $fwrite(replies, "\n");
      else if (gives_current) $fdisplay(replies, " ma=%0.3f", scan.ua / 1000.0);
      else $fdisplay(replies, " duty=%0.4f", scan.duty);
    end
  endtask

  // The reply waits for the end of the line, where it may still turn out to be `error`.
  reg [8:0] results[0:WINDOW/2-1];
  integer result_count;

  task drive_bus;
    integer at;
    reg [7:0] value;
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
          end else begin
            bus.write(value);
            if (has_ack) begin
              bus.exchange_bit(1, level);
              add_result(level === 0 ? ACK : NO_ACK);
            end
          end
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
          bus.read(value);
          if (has_ack) bus.exchange_bit(next != "r", level);
          add_result({1'b0, value});
        end
        // A byte is read from its first character.
        "0": next = $ungetc(next, requests) == END_OF_INPUT ? END_OF_INPUT : SPACE;
        default: failed = 1;
      endcase
      if (failed) problem = "bad bus token";
      else if (result_count > WINDOW / 2) problem = "the line is too long";
      else if (result_count == 0) $fdisplay(replies, "ok");
      else begin
        $fwrite(replies, "ok");
        for (at = 0; at < result_count; at = at + 1)
        if (results[at] < ACK) $fwrite(replies, " %h", results[at][7:0]);
        else $fwrite(replies, " %s", results[at] == ACK ? "A" : "N");
        $fwrite(replies, "\n");
      end
    end
  endtask

  task add_result(input [8:0] result);
    begin
      results[result_count] = result;
      result_count = result_count + 1;
    end
  endtask
endmodule
// verilator lint_on WIDTH
