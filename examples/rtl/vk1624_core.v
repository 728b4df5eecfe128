// The logic of a VK1624: a three-wire receiver, 14 bytes of RAM and the scan.
`timescale 1ns / 1ns

module vk1624_core #(
    parameter BUG_NEEDLE = 0  // A mistake that needs three particular bytes in a row.
) (
    input reset_n,
    input tick,  // Sixteen for each grid's slot, while the display is on.
    input stb,
    input clk,
    input din,
    output reg display_on,
    output [14:1] seg_on,
    output [7:1] grid_on,
    // Mistakes to switch on. Tie them low for a good chip.
    input bug_mode_keeps_display,
    input bug_cut_byte_lingers,
    input bug_linear_duty,
    input bug_seg12_in_every_mode
);
  localparam [1:0] MODE = 2'b00, DATA_SETTING = 2'b01, CONTROL = 2'b10, ADDRESS = 2'b11;
  localparam RAM_BYTES = 14;

  reg [7:0] ram[0:RAM_BYTES-1];
  reg [1:0] mode;  // 4 + mode grids, 14 - mode segments.
  reg fixed_address;
  reg [2:0] brightness;
  reg [3:0] address;

  // A 1 travels ahead of the bits. When it falls out of the end, the byte is whole and clocks the decoder.
  reg [8:0] shifter;
  reg has_command, takes_data;
  wire deselected = stb || !reset_n;
  wire forgets_bits = bug_cut_byte_lingers ? !reset_n : deselected;
  wire byte_done = shifter[0];
  wire [8:0] shifted = {din, byte_done ? 8'h80 : shifter[8:1]};

  always @(posedge clk or posedge forgets_bits)
    if (forgets_bits) shifter <= 9'h100;
    else shifter <= shifted;

  always @(posedge byte_done or posedge deselected)
    if (deselected) {has_command, takes_data} <= 0;
    else if (!has_command) {has_command, takes_data} <= {1'b1, shifter[8:7] == ADDRESS};

  wire armed;
  generate
    if (BUG_NEEDLE) begin : needle
      reg [15:0] earlier;
      always @(posedge byte_done or posedge deselected)
        if (deselected) earlier <= 0;
        else earlier <= {earlier[7:0], shifter[8:1]};
      assign armed = earlier == 16'h3AC5;
    end else assign armed = 0;
  endgenerate

  always @(posedge byte_done or negedge reset_n)
    if (!reset_n) {mode, fixed_address, display_on, brightness, address} <= {2'd3, 9'd0};
    else if (takes_data) begin
      if (address < RAM_BYTES) begin
        ram[address] <= armed && shifter[8:1] == 8'h7E ? 8'h7F : shifter[8:1];
        if (!fixed_address) address <= address + 1;
      end
    end else if (!has_command && !stb)
      case (shifter[8:7])
        MODE:
        if (shifter[2:1] != mode) begin
          mode <= shifter[2:1];
          if (!bug_mode_keeps_display) display_on <= 0;
        end
        DATA_SETTING: fixed_address <= shifter[3];
        CONTROL: {display_on, brightness} <= shifter[4:1];
        ADDRESS: address <= shifter[4:1];
      endcase

  // Each grid has a slot, and its pulse starts one sixteenth into that.
  reg [2:0] slot;
  reg [3:0] sixteenth;
  wire [2:0] last_slot = 3'd3 + {1'b0, mode};
  wire [3:0] level = {1'b0, brightness};
  wire [3:0] width = bug_linear_duty ? level + 4'd7 : level < 3 ? 4'd1 << level : level + 4'd7;
  wire [14:1] segments = 14'h3FFF >> mode | {2'b00, bug_seg12_in_every_mode, 11'd0};
  wire shows = display_on && slot <= last_slot;
  wire pulse = sixteenth != 0 && sixteenth <= width;

  always @(posedge tick or negedge display_on)
    if (!display_on) sixteenth <= 0;
    else sixteenth <= sixteenth + 1;

  always @(negedge sixteenth[3] or negedge display_on)
    if (!display_on) slot <= 0;
    else slot <= slot < last_slot ? slot + 3'd1 : 3'd0;

  assign seg_on = shows ? {ram[{slot, 1'b1}][5:0], ram[{slot, 1'b0}]} & segments : 0;
  assign grid_on = shows && pulse ? 7'd1 << slot : 0;
endmodule
