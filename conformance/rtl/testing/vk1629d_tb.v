// A VK1629D that drives the data line, and pulses its KS pins in a slot of their own. +slot_us=N sets its pace.
`timescale 1ns / 1ns

module vk1629d_tb;
  wire vdd, stb, clk, host_data;
  wire [127:0] keys;
  reg [7:0] ram[0:15];
  reg [7:0] shifter, command, control, grid_on = 0;
  reg [11:0] seg_on = 0;
  reg [4:0] address;
  reg fixed_address, pulls_low = 0;
  reg [31:0] scanned = 0;
  integer clocks = 0;
  wire dio = host_data && !pulls_low;
  wire [7:0] received = {dio, shifter[7:1]};

  always @(posedge clk or posedge stb or negedge vdd)
    if (!vdd) {control, fixed_address} <= 0;
    else if (stb) clocks <= 0;
    else begin
      shifter <= received;
      clocks <= clocks + 1;
      if (clocks == 7) begin
        command <= received;
        if (received[7:6] == 1) fixed_address <= received[2];
        if (received[7:6] == 2) control <= received;
        if (received[7:6] == 3) address <= {1'b0, received[3:0]};
      end else if (clocks % 8 == 7 && command[7:6] == 3 && address < 16) begin
        ram[address[3:0]] <= received;
        if (!fixed_address) address <= address + 1;
      end
    end

  always @(negedge clk or posedge stb)
    pulls_low <= !stb && clocks >= 8 && clocks < 40 && (command & 8'hC3) == 8'h42 && !scanned[clocks-8];

  integer slot_us, grid, line, column, width;
  initial begin
    if (!$value$plusargs("slot_us=%d", slot_us)) slot_us = 352;
    forever begin
      for (grid = 0; grid < 8; grid = grid + 1) begin
        width = control[2:0] < 3 ? 1 << control[2:0] : {29'd0, control[2:0]} + 7;
        seg_on = control[3] ? {ram[2*grid+1][3:0], ram[2*grid]} : 0;
        #(slot_us * 1000 / 16) grid_on = control[3] ? 8'd1 << grid : 0;
        #(slot_us * 1000 / 16 * width) grid_on = 0;
        #(slot_us * 1000 / 16 * (15 - width));
      end
      for (line = 0; line < 8; line = line + 1) begin
        seg_on = 12'd1 << line;
        for (column = 0; column < 4; column = column + 1) scanned[4*line+3-column] = keys[8*line+column];
        #(slot_us * 1000 / 8);
      end
    end
  end

  segcheck_bench #(.CAN("power,look,duty,bits,keys"), .SEGS(12)) bench (
      .power(vdd), .stb(stb), .clk(clk), .data_out(host_data), .data_in(dio),
      .seg_on(seg_on), .grid_on(grid_on), .seg_ua(0), .keys(keys));
endmodule
