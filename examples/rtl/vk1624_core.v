// The logic of a VK1624: a three-wire receiver, 14 bytes of RAM and the scan.
`timescale 1ns / 1ns

module vk1624_core (
    input reset_n,
    input tick,  // Sixteen for each grid's slot.
    input stb,
    input clk,
    input din,
    output reg [14:1] seg_on,
    output reg [7:1] grid_on,
    // Mistakes to switch on. Tie them low for a good chip.
    input bug_mode_keeps_display,
    input bug_cut_byte_lingers,
    input bug_linear_duty,
    input bug_seg12_in_every_mode
);
  localparam [1:0] MODE = 2'b00, DATA_SETTING = 2'b01, CONTROL = 2'b10, ADDRESS = 2'b11;
  localparam RAM_BYTES = 14;
  // A 1 travels ahead of the bits, and shows when seven have come.
  localparam [7:0] EMPTY = 8'h80;

  reg [7:0] ram[0:RAM_BYTES-1];
  reg [1:0] mode;  // 4 + mode grids, 14 - mode segments.
  reg fixed_address, display_on;
  reg [2:0] brightness;
  reg [3:0] address;

  reg [7:0] shifter;
  reg has_command, takes_data;
  wire deselected = stb || !reset_n;
  wire forgets_bits = bug_cut_byte_lingers ? !reset_n : deselected;
  wire byte_done = shifter[0] && !stb;
  wire [7:0] received = {din, shifter[7:1]};

  always @(posedge clk or posedge forgets_bits)
    if (forgets_bits) shifter <= EMPTY;
    else shifter <= shifter[0] ? EMPTY : received;

  always @(posedge clk or posedge deselected)
    if (deselected) {has_command, takes_data} <= 0;
    else if (byte_done && !has_command) {has_command, takes_data} <= {1'b1, received[7:6] == ADDRESS};

  always @(posedge clk or negedge reset_n)
    if (!reset_n) {mode, fixed_address, display_on, brightness, address} <= {2'd3, 9'd0};
    else if (byte_done) begin
      if (!has_command)
        case (received[7:6])
          MODE:
          if (received[1:0] != mode) begin
            mode <= received[1:0];
            if (!bug_mode_keeps_display) display_on <= 0;
          end
          DATA_SETTING: fixed_address <= received[2];
          CONTROL: {display_on, brightness} <= received[3:0];
          ADDRESS: address <= received[3:0];
        endcase
      else if (takes_data && address < RAM_BYTES) begin
        ram[address] <= received;
        if (!fixed_address) address <= address + 1;
      end
    end

  // Each grid has a slot, and one more slot stays dark. The pulse starts one sixteenth into the slot.
  reg [2:0] slot;
  reg [3:0] sixteenth;
  wire [2:0] dark_slot = 3'd4 + {1'b0, mode};
  wire [3:0] level = {1'b0, brightness};
  wire [3:0] width = bug_linear_duty ? level + 4'd7 : level < 3 ? 4'd1 << level : level + 4'd7;
  wire [14:1] segments = 14'h3FFF >> mode | {2'b00, bug_seg12_in_every_mode, 11'd0};
  wire shows = display_on && slot < dark_slot;

  always @(posedge tick or negedge reset_n)
    if (!reset_n) {slot, sixteenth, seg_on, grid_on} <= 0;
    else begin
      sixteenth <= sixteenth + 1;
      case (sixteenth)
        0: seg_on <= shows ? {ram[{slot, 1'b1}][5:0], ram[{slot, 1'b0}]} & segments : 0;
        1: grid_on <= shows ? 7'd1 << slot : 0;
        15: {slot, grid_on} <= {slot < dark_slot ? slot + 3'd1 : 3'd0, 7'd0};
        default: if (sixteenth > width) grid_on <= 0;
      endcase
    end
endmodule
