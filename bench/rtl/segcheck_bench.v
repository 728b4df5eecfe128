// Stands in for the real bench, so that cocotb drives the same top level through the same ports.
`timescale 1ns / 1ns

module segcheck_bench #(
    parameter NAME = "",
    parameter SEGS = 8,
    parameter GRIDS = 8,
    parameter HALF_CLOCK_NS = 0,
    parameter SLOT_US = 0,
    parameter FRAME_US = 0,
    parameter SETTLE_US = 0
) (
    output reg power = 1,
    output reg stb = 1,
    output reg clk = 1,
    output reg data_out = 1,
    input data_in,
    input [SEGS:1] seg_on,
    input [GRIDS:1] grid_on,
    input [31:0] seg_ua,
    output [127:0] keys
);
  // One vector, so that the monitor needs one trigger and one read for each change.
  wire [GRIDS+SEGS-1:0] pins = {grid_on, seg_on};
endmodule
