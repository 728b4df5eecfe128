// The host's end of a three-wire or two-wire bus, for segcheck_bench.
`timescale 1ns / 1ns
// verilator lint_off WIDTH
// verilator lint_off ZERODLY
// verilator lint_off WAITCONST

module segcheck_bus #(
    parameter HALF_NS = 2000,
    parameter MOST_BYTES = 20
) (
    output reg stb = 1,
    output reg clk = 1,
    output reg data_out = 1,
    input data_in
);
  reg two_wires = 0;
  reg msb_first = 0;
  reg [63:0] half, hold, strobe;
  // No sheet asks for more than 1 us around STB. A design that needs a slow clock needs a slow STB too.
  localparam STROBE_NS = HALF_NS > 2000 ? HALF_NS : 1000;

  task set_half_clock(input [63:0] ns);
    begin
      half = ns;
      hold = ns / 4;
      strobe = ns > 2000 ? ns : 1000;
    end
  endtask

  // The chip may pull the data line low only in its turn: an ACK slot, or a read.
  reg checks_turns = 0, chips_turn = 0, is_idle = 0;
  reg out_of_turn = 0;  // The bench clears it when it has told the host.
  time released_by = 0;
  localparam SPIKE_NS = 50;  // An idle bus is not upset by a shorter pull.
  // One gate wakes the watchers, as anything more on these nets slows every bit down.
  wire differs = data_out ^ data_in;

  // Verilog-2005 wants an argument.
  function is_out_of_turn(input unused);
    is_out_of_turn = checks_turns && !chips_turn && data_out && (data_in === 1'b0 || data_in === 1'bx);
  endfunction

  always begin
    wait (differs !== 1'b0);
    @(posedge clk or differs) if (differs !== 1'b0) if (is_out_of_turn(0)) out_of_turn = 1;
  end

  always begin
    wait (differs !== 1'b0);
    if (is_idle && !out_of_turn ? is_out_of_turn(0) : 0) begin
      if (released_by > $time) #(released_by - $time);
      #SPIKE_NS if (is_idle && is_out_of_turn(0) && $time > released_by) out_of_turn = 1;
    end else @(differs or data_in or is_idle or out_of_turn);
  end

  // On three wires CLK rests high between bits. On two it rests low, so that the data line can change.
  task exchange_bit(input sent, output seen);
    if (two_wires) begin
      clk = 0;
      #hold data_out = sent;
      #(half - hold) seen = data_in;
      clk = 1;
      #half if (differs !== 1'b0) if (is_out_of_turn(0)) out_of_turn = 1;
      clk = 0;
    end else begin
      {clk, data_out} = {1'b0, sent};
      #half seen = data_in;
      clk = 1;
      #half;
    end
  endtask

  task exchange_ack(input sent, output seen);
    begin
      chips_turn = 1;
      exchange_bit(sent, seen);
      chips_turn = 0;
    end
  endtask

  // Sends the low `count` bits.
  task write_bits(input [7:0] value, input [3:0] count);
    reg seen;
    begin
      if (msb_first) value = value << (8 - count);
      repeat (count) begin
        exchange_bit(msb_first ? value[7] : value[0], seen);
        value = msb_first ? value << 1 : value >> 1;
      end
    end
  endtask

  // Most of a run is spent on whole frames. For the commonest bus, this is the form that Icarus runs fastest.
  reg has_plain_frames = 0;
  reg [7:0] held[0:0];  // It reads a word of a memory faster than a variable.

  task set_bus(input is_two_wire, input is_msb_first);
    begin
      {two_wires, msb_first} = {is_two_wire, is_msb_first};
`ifdef __ICARUS__
      has_plain_frames = !two_wires && !msb_first && half == HALF_NS;
`endif
    end
  endtask

  // The first byte is the lowest. A run of these frames stands between `leave_idle` and `enter_idle`.
  task plain_frame(input [7:0] count, input [8*MOST_BYTES-1:0] bytes);
    begin
`ifdef __ICARUS__
      stb <= 0;
      #STROBE_NS;
      repeat (count) begin
        {bytes, held[0]} = bytes;
        clk <= 0; data_out <= held[0][0]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][1]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][2]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][3]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][4]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][5]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][6]; #HALF_NS clk <= 1; #HALF_NS;
        clk <= 0; data_out <= held[0][7]; #HALF_NS clk <= 1; #HALF_NS;
      end
      #STROBE_NS {stb, data_out} <= 2'b11;
      #STROBE_NS;
`endif
    end
  endtask

  // A line that nothing drives is pulled up. An unknown bit reads as 1, and is set in `unknown`.
  task read(output [7:0] value, output [7:0] unknown);
    reg seen;
    begin
      chips_turn = 1;
      if (!two_wires) begin
        data_out = 1;
        #(2 * strobe);
      end
      repeat (8) begin
        exchange_bit(1, seen);
        value   = msb_first ? {value[6:0], seen !== 0} : {seen !== 0, value[7:1]};
        unknown = msb_first ? {unknown[6:0], seen === 1'bx} : {seen === 1'bx, unknown[7:1]};
      end
    end
  endtask

  task open;
    begin
      leave_idle;
      if (two_wires) begin
        #hold data_out = 1;
        #half clk = 1;
        #half data_out = 0;
        #half clk = 0;
      end else begin
        stb = 0;
        #strobe;
      end
    end
  endtask

  task close;
    begin
      if (two_wires) begin
        clk = 0;
        #hold data_out = 0;
        #half clk = 1;
        #half data_out = 1;
        #half;
      end else begin
        #strobe {stb, data_out} = 2'b11;
        #strobe;
      end
      enter_idle;
    end
  endtask

  task leave_idle;
    {is_idle, chips_turn, checks_turns} = 3'b001;
  endtask

  task enter_idle;
    begin
      {is_idle, chips_turn} = 2'b10;
      // A design with synchronisers takes a while to let go after a read.
      if (differs !== 1'b0) released_by = $time + 2 * half;
    end
  endtask

  // One step of a waveform that the host has timed itself, and judges itself.
  task step(input [63:0] ns, input [2:0] pins, output seen);
    begin
      checks_turns = 0;
      if (ns != 0) #ns;
      seen = data_in;
      {stb, clk, data_out} = pins;
    end
  endtask

  // Around a power cycle every line falls and rises, in an order that clocks no bit and makes no START or STOP.
  // A simulated flip-flop heeds its reset only at an edge, so one that STB resets would otherwise start unknown.
  task fall;
    begin
      checks_turns = 0;
      #strobe clk = 0;
      #strobe {stb, data_out} = 2'b00;
      #strobe;
    end
  endtask

  task rise;
    begin
      {stb, data_out} = 2'b11;
      #strobe clk = 1;
      #strobe;
    end
  endtask
endmodule
// verilator lint_on WAITCONST
// verilator lint_on ZERODLY
// verilator lint_on WIDTH
