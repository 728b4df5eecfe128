// A VK1Q60 that dims by its SEG pins, leaves no gap between grids, and flips its pins to scan the keys.
`timescale 1ns / 1ns

module vk1q60_tb;
  localparam SLOT_NS = 2_000_000;

  wire vdd, scl, host_data, pulls_low, strobe;
  wire sda = host_data && !pulls_low;
  wire [7:0] received, position;
  wire [127:0] keys;
  reg [7:0] ram[0:3];
  reg [7:0] command, settings, key, seg_on = 0;
  reg [3:0] grid_on = 0;
  wire is_digit = received[7:3] == 5'b01101 && !received[0];
  wire shows = settings[0] && !settings[2];

  two_wire_port port (
      .vdd(vdd), .scl(scl), .sda(sda), .pulls_low(pulls_low), .received(received), .position(position), .strobe(strobe),
      .accepts(position == 0 ? is_digit || received == 8'h48 || received == 8'h4F : position == 1),
      .answers(position == 0 && received == 8'h4F), .answer(key));

  always @(negedge strobe or negedge vdd)
    if (!vdd) settings <= 0;
    else if (position == 0) command <= received;
    else if (position == 1 && command == 8'h48) settings <= received;
    else if (position == 1) ram[command[2:1]] <= received;

  integer grid, frame, line, held;
  initial begin
    key = 8'h2E;
    forever begin
      for (frame = 0; frame < 5; frame = frame + 1)
      for (grid = 0; grid < 4; grid = grid + 1) begin
        grid_on = shows ? 4'd1 << grid : 0;
        seg_on = shows ? ram[grid] & {!settings[3], 7'h7F} : 0;
        if (settings[6:4] != 0) begin
          #(SLOT_NS / 8 * settings[6:4]) seg_on = 0;
          #(SLOT_NS - SLOT_NS / 8 * settings[6:4]);
        end else #SLOT_NS;
      end
      held = 0;
      for (grid = 0; grid < 4; grid = grid + 1) begin
        grid_on = ~(4'd1 << grid);
        for (line = 0; line < 7; line = line + 1) begin
          seg_on[line] = keys[8*line+grid+1];
          if (seg_on[line]) held = 'h44 + 8 * line + grid;
        end
        seg_on[7] = 0;
        #(SLOT_NS / 4);
      end
      key = held != 0 ? held[7:0] : key & 8'hBF;
    end
  end
  always @(negedge vdd) key = 8'h2E;

  segcheck_bench #(.CAN("power,look,duty,bits,keys"), .GRIDS(4), .SLOT_US(2000), .KEYS_ON_GRIDS(1)) bench (
      .power(vdd), .stb(), .clk(scl), .data_out(host_data), .data_in(sda),
      .seg_on(seg_on), .grid_on(grid_on), .seg_ua(0), .keys(keys));
endmodule
