// The example VK1624 on segcheck's test bench. +vcd=FILE saves the waveforms.
`timescale 1ns / 1ns

module vk1624_tb;
  wire vdd, stb, clk, din;
  tri0 [11:1] seg;
  tri1 [4:1] grid;
  wire pin16, pin17, pin18;
  // A shared pin is a SEG while it drives high, and a GRID while it drives low.
  wire [18:16] driven = {pin18 !== 1'bz, pin17 !== 1'bz, pin16 !== 1'bz};
  wire [18:16] low = driven & {pin18 === 1'b0, pin17 === 1'b0, pin16 === 1'b0};
  wire [18:16] high = driven & ~low;

  vk1624 chip (
      .vdd(vdd),
      .stb(stb),
      .clk(clk),
      .din(din),
      .seg(seg),
      .grid(grid),
      .seg12_grid7(pin16),
      .seg13_grid6(pin17),
      .seg14_grid5(pin18)
  );

  segcheck_bench #(
      .NAME("example-vk1624-rtl"),
      .SEGS(14),
      .GRIDS(7),
      .HALF_CLOCK_NS(500),
      .SLOT_US(512),
      .FRAME_US(7 * 512),
      .SETTLE_US(1)
  ) bench (
      .power(vdd),
      .stb(stb),
      .clk(clk),
      .data_out(din),
      .data_in(din),
      .seg_on({high, seg}),
      .grid_on({low[16], low[17], low[18], ~grid}),
      .seg_ua(0),
      .keys()
  );

  reg [8*256:1] vcd;
  initial
    if ($value$plusargs("vcd=%s", vcd)) begin
      // Icarus announces the file on standard output. This makes that a log line.
      $write("# ");
      $dumpfile(vcd);
      $dumpvars(0, chip);
      $display;
    end
endmodule
