// A VK16D32AQ, whose brightness is a current.
`timescale 1ns / 1ns

module vk16d32aq_tb;
  wire vdd, scl, host_data, pulls_low, strobe;
  wire sda = host_data && !pulls_low;
  wire [7:0] received, position;
  reg [7:0] ram[0:11];
  reg [7:0] address, seg_on = 0;
  reg [3:0] current, last_grid, grid = 0;
  reg [1:0] state;
  reg [11:0] grid_on = 0;

  two_wire_port port (
      .vdd(vdd), .scl(scl), .sda(sda), .pulls_low(pulls_low), .received(received), .position(position), .strobe(strobe),
      .accepts(position != 0 || received == 8'h84), .answers(1'b0), .answer(8'hFF));

  always @(negedge strobe or negedge vdd)
    if (!vdd) {current, last_grid, state} <= {4'd15, 4'd11, 2'd0};
    else if (position == 1) address <= received;
    else if (position > 1) begin
      address <= address + 1;
      if (address < 12) ram[address[3:0]] <= received;
      if (address == 8'h10) current <= received[3:0];
      if (address == 8'h11) last_grid <= received[3:0] > 11 ? 11 : received[3:0];
      if (address == 8'h12) state <= received[1:0];
    end

  initial
    forever begin
      #20_000 {grid_on, seg_on} = state == 3 && grid <= last_grid ? {12'd1 << grid, ram[grid]} : 0;
      #280_000 {grid_on, grid} = {12'd0, grid < last_grid ? grid + 4'd1 : 4'd0};
    end

  segcheck_bench #(.CAN("power,look,current,bits"), .GRIDS(12), .SLOT_US(300)) bench (
      .power(vdd), .stb(), .clk(scl), .data_out(host_data), .data_in(sda),
      .seg_on(seg_on), .grid_on(grid_on), .seg_ua(4375 * ({28'd0, current} + 1)), .keys());
endmodule
