// The TM16xx command set on two or three wires, for the relatives. It is written as an old ASIC would be: latches for
// the RAM, a START detector that resets itself, a ripple divider, and brightness by the SEG pins. It scans odd grids first.
module pin_clocked #(
    parameter WIRES = 2,
    parameter ACKS = 1,
    parameter GRIDS = 6,
    parameter BYTES_A_GRID = 1,
    parameter [15:0] SEGMENTS = 16'h00FF,
    parameter HAS_MODES = 0,
    parameter HALVINGS = 1
) (
    input reset_n,
    input tick,
    input stb,
    input clk,
    input data_in,
    output data_low,
    output [16:1] seg_on,
    output [GRIDS:1] grid_on
);
  localparam RAM_BYTES = GRIDS * BYTES_A_GRID;

  reg started, stopped;
  wire clears_start = !reset_n || !clk;
  wire clears_stop = !reset_n || started;
  always @(negedge data_in or posedge clears_start)
    if (clears_start) started <= 0;
    else started <= 1;
  always @(posedge data_in or posedge clears_stop)
    if (clears_stop) stopped <= !reset_n;
    else if (clk) stopped <= 1;
  wire deselected = !reset_n || (WIRES == 3 ? stb : started || stopped);

  reg [3:0] clocks;
  reg [7:0] received;
  reg has_byte, acks;
  always @(posedge clk) if (!(ACKS && clocks == 8)) received <= {data_in, received[7:1]};
  always @(posedge clk or posedge deselected)
    if (deselected) {clocks, has_byte} <= 0;
    else {clocks, has_byte} <= {clocks == 7 + ACKS ? 4'd0 : clocks + 4'd1, clocks == 7};

  reg has_command, takes_data, reads, fixed, on, writes;
  reg [1:0] mode;
  reg [2:0] brightness;
  reg [4:0] address, written;
  reg [7:0] data;
  always @(posedge has_byte or posedge deselected)
    if (deselected) {has_command, takes_data, reads} <= 0;
    else if (!has_command) {has_command, takes_data, reads} <= {1'b1, received[7:6] == 3, received[7:6] == 1 && received[1]};
  always @(posedge has_byte or negedge reset_n)
    if (!reset_n) {fixed, on, mode, brightness, address, written, data} <= {2'b00, 2'd3, 21'd0};
    else if (takes_data) begin
      {written, data} <= {address, received};
      if (!fixed && !address[4]) address <= address + 5'd1;
    end else if (!has_command) begin
      written <= 5'd31;
      if (received[7:6] == 0 && HAS_MODES && received[1:0] != mode) {mode, on} <= {received[1:0], 1'b0};
      if (received[7:6] == 1) fixed <= received[2];
      if (received[7:6] == 2) {on, brightness} <= received[3:0];
      if (received[7:6] == 3) address <= {1'b0, received[3:0]};
    end

  always @(posedge has_byte or negedge reset_n)
    if (!reset_n) writes <= 0;
    else writes <= takes_data;
  wire [8*RAM_BYTES-1:0] ram;
  genvar cell_at;
  for (cell_at = 0; cell_at < RAM_BYTES; cell_at = cell_at + 1) begin : cells
    reg [7:0] held;
    always @* if (writes && written == cell_at) held = data;
    assign ram[8*cell_at+:8] = held;
  end

  reg key_byte;
  always @(negedge clk or posedge deselected)
    if (deselected) {acks, key_byte} <= 0;
    else {acks, key_byte} <= {ACKS && has_byte && !key_byte, key_byte || reads && acks};
  assign data_low = acks;

  wire [HALVINGS:0] divided;
  assign divided[0] = tick;
  genvar stage;
  for (stage = 1; stage <= HALVINGS; stage = stage + 1) begin : divider
    reg half;
    always @(negedge divided[stage-1] or negedge reset_n)
      if (!reset_n) half <= 0;
      else half <= !half;
    assign divided[stage] = half;
  end

  reg [3:0] sixteenth;
  reg [4:0] grid;
  wire [4:0] shown = HAS_MODES ? 5'd4 + mode : GRIDS;
  always @(negedge divided[HALVINGS] or negedge reset_n)
    if (!reset_n) {sixteenth, grid} <= 0;
    else begin
      sixteenth <= sixteenth + 4'd1;
      if (sixteenth == 15) grid <= grid + 6'd2 < shown ? grid + 5'd2 : {4'd0, !grid[0]};
    end

  wire [3:0] width = brightness < 3 ? 4'd1 << brightness : {1'b0, brightness} + 4'd7;
  wire [15:0] row = ram >> 8 * BYTES_A_GRID * grid;
  assign seg_on = on && sixteenth < width ? row & SEGMENTS & (HAS_MODES ? 16'h3FFF >> mode : 16'hFFFF) : 0;
  assign grid_on = grid < shown ? 1 << grid : 0;
endmodule
