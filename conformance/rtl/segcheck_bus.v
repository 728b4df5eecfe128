// The host's end of a three-wire or two-wire bus, for segcheck_bench.
`timescale 1ns / 1ns
// verilator lint_off WIDTH

module segcheck_bus #(
    parameter HALF_NS = 1300
) (
    output reg stb = 1,
    output reg clk = 1,
    output reg data_out = 1,
    input data_in
);
  // The longest that any of the sheets asks for around STB, and between a read command and its first clock.
  localparam STROBE_NS = 1000, TURN_ROUND_NS = 2000;
  localparam HOLD_NS = HALF_NS / 4;

  reg two_wires = 0;
  reg msb_first = 0;

  // On three wires CLK rests high between bits. On two it rests low, so that the data line can change.
  task exchange_bit(input sent, output seen);
    begin
      clk = 0;
      if (two_wires) #HOLD_NS;
      data_out = sent;
      #(two_wires ? HALF_NS - HOLD_NS : HALF_NS) seen = data_in;
      clk = 1;
      #HALF_NS clk = !two_wires;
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

  // Most of a run is spent here. For the commonest bus, Icarus gets the form that it runs fastest.
  reg [7:0] held[0:0];  // It reads a word of a memory faster than a variable.
  task write(input [7:0] value);
`ifdef __ICARUS__
    if (!two_wires && !msb_first) begin
      held[0] = value;
      clk <= 0; data_out <= held[0][0]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][1]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][2]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][3]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][4]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][5]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][6]; #HALF_NS clk <= 1; #HALF_NS;
      clk <= 0; data_out <= held[0][7]; #HALF_NS clk <= 1; #HALF_NS;
    end else
`endif
      write_bits(value, 8);
  endtask

  task read(output [7:0] value);
    reg seen;
    begin
      if (!two_wires) begin
        data_out = 1;
        #TURN_ROUND_NS;
      end
      repeat (8) begin
        exchange_bit(1, seen);
        // A line that nothing drives is pulled up.
        value = msb_first ? {value[6:0], seen !== 0} : {seen !== 0, value[7:1]};
      end
    end
  endtask

  task open;
    if (two_wires) begin
      #HOLD_NS data_out = 1;
      #HALF_NS clk = 1;
      #HALF_NS data_out = 0;
      #HALF_NS clk = 0;
    end else begin
      stb = 0;
      #STROBE_NS;
    end
  endtask

  task close;
    if (two_wires) begin
      clk = 0;
      #HOLD_NS data_out = 0;
      #HALF_NS clk = 1;
      #HALF_NS data_out = 1;
      #HALF_NS;
    end else begin
      #STROBE_NS {stb, data_out} = 2'b11;
      #STROBE_NS;
    end
  endtask

  // Around a power cycle every line falls and rises, in an order that clocks no bit and makes no START or STOP.
  // A simulated flip-flop heeds its reset only at an edge, so one that STB resets would otherwise start unknown.
  task fall;
    begin
      #STROBE_NS clk = 0;
      #STROBE_NS {stb, data_out} = 2'b00;
      #STROBE_NS;
    end
  endtask

  task rise;
    begin
      {stb, data_out} = 2'b11;
      #STROBE_NS clk = 1;
      #STROBE_NS;
    end
  endtask
endmodule
// verilator lint_on WIDTH
