// The chip's end of a two-wire bus, MSB first. `received` changes at the falling edge that opens each ACK slot.
`timescale 1ns / 1ns

module two_wire_port (
    input vdd,
    input scl,
    input sda,
    output pulls_low,
    output reg [7:0] received,
    output reg [7:0] position,  // Of `received` in its frame.
    output reg strobe = 0,
    input accepts,  // A refused byte ends the frame.
    input answers,
    input [7:0] answer
);
  reg listening = 0, sending = 0, was_scl = 1, was_sda = 1, sent_bit = 1;
  reg [3:0] clocks;
  reg [7:0] shifter, count;

  assign pulls_low = strobe ? accepts : !sent_bit;

  always @(scl or sda or vdd) begin
    if (!vdd) {listening, sending, strobe, sent_bit} = 4'b0001;
    else if (scl && was_scl && sda != was_sda) {listening, sending, clocks, count} = {!sda, 13'd0};
    else if (listening && scl && !was_scl) {shifter, clocks} = {shifter[6:0], sda, clocks + 4'd1};
    else if (listening && !scl && was_scl) begin
      if (clocks == 9) {listening, sending, strobe, clocks} = {strobe && accepts, answers, 5'd0};
      else if (clocks == 8 && !sending) {received, position, count, strobe} = {shifter, count, count + 8'd1, 1'b1};
      sent_bit = !(listening && sending && clocks < 8) || answer[~clocks[2:0]];
    end
    {was_scl, was_sda} = {scl, sda};
  end
endmodule
