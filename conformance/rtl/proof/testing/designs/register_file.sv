// A VK16D32AQ in SystemVerilog, with one system clock and an asynchronous reset. It latches each row as its slot begins.
module register_file #(
    parameter int SLOT_TICKS = 10
) (
    input logic reset_n,
    input logic tick,
    input logic clk,
    input logic data_in,
    output logic data_low,
    output logic [8:1] seg_on,
    output logic [12:1] grid_on,
    output logic [31:0] seg_ua
);
  localparam logic [1:0] IDLE = 0, DEVICE = 1, REGISTER = 2, DATA = 3;

  logic [2:0] scl, sda;
  always_ff @(posedge tick or negedge reset_n)
    if (!reset_n) {scl, sda} <= '1;
    else {scl, sda} <= {scl[1:0], clk, sda[1:0], data_in};
  wire starts = scl[2:1] == 2'b11 && sda[2:1] == 2'b10;
  wire stops = scl[2:1] == 2'b11 && sda[2:1] == 2'b01;
  wire rises = scl[2:1] == 2'b01;
  wire falls = scl[2:1] == 2'b10;

  logic [1:0] state;
  logic [3:0] clocks, current, last_grid;
  logic [7:0] received, pointer;
  logic running, on;
  logic [7:0] ram[0:11];
  wire has_byte = state != IDLE && falls && clocks == 8;

  always_ff @(posedge tick) if (has_byte && state == DATA && running && pointer < 12) ram[pointer[3:0]] <= received;

  always_ff @(posedge tick or negedge reset_n)
    if (!reset_n) begin
      {state, clocks, received, pointer, running, on, data_low} <= '0;
      {current, last_grid} <= {4'd15, 4'd11};
    end else if (starts) {state, clocks} <= {DEVICE, 4'd0};
    else if (stops) state <= IDLE;
    else if (state != IDLE && rises) {received, clocks} <= {received[6:0], sda[1], clocks + 4'd1};
    else if (falls && clocks == 9) {data_low, clocks} <= '0;
    else if (has_byte) begin
      data_low <= state != DEVICE || received == 8'h84;
      if (state == DEVICE) state <= received == 8'h84 ? REGISTER : IDLE;
      else if (state == REGISTER) {state, pointer} <= {DATA, received};
      else begin
        pointer <= pointer + 8'd1;
        if (pointer == 8'h10 && running) current <= received[3:0];
        if (pointer == 8'h11 && running) last_grid <= received[3:0] > 11 ? 4'd11 : received[3:0];
        if (pointer == 8'h12) {on, running} <= received[1:0];
      end
    end

  logic [$clog2(SLOT_TICKS)-1:0] phase;
  logic [3:0] grid;
  always_ff @(posedge tick or negedge reset_n)
    if (!reset_n) {phase, grid, seg_on} <= '0;
    else begin
      phase <= phase == SLOT_TICKS - 1 ? '0 : phase + 1'b1;
      if (phase == SLOT_TICKS - 1) grid <= grid >= last_grid ? 4'd0 : grid + 4'd1;
      if (phase == 0) seg_on <= ram[grid];
    end

  assign grid_on = running && on && phase >= 2 ? 12'd1 << grid : '0;
  assign seg_ua = 4375 * (current + 1);
endmodule
