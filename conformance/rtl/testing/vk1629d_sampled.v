// A VK1629D in the style of an FPGA: one clock, synchronisers, a synchronous reset, and outputs from registers.
// It scans its grids out of order, takes new settings once a frame, and gives the keys a slot of their own.
module vk1629d_sampled #(
    parameter DIVIDER = 1,  // Ticks in a sixteenth of a slot.
    parameter STAGES = 2,  // Of each synchroniser.
    parameter START_TICKS = 0,  // It stays in reset for this long after reset_n.
    parameter RESETS_SCAN = 1,
    parameter DEBOUNCE_TICKS = 0,  // For how long the keys must stand still.
    parameter BUG = "none"
) (
    input reset_n,
    input tick,
    input stb,
    input clk,
    input data_in,
    output reg data_low,
    input [127:0] keys,
    output reg [12:1] seg_on,
    output reg [8:1] grid_on
);
  reg [STAGES:0] stbs, clks, datas;
  reg [31:0] age;
  wire reset = !reset_n || age < START_TICKS;
  wire rose = clks[STAGES-:2] == 2'b01, fell = clks[STAGES-:2] == 2'b10;

  reg [7:0] ram[0:15];
  reg [7:0] shifter, command, clocks;
  reg [3:0] control, shown;
  reg [4:0] address;
  reg fixed_address;
  reg [31:0] scanned;
  wire [7:0] received = {datas[STAGES-1], shifter[7:1]};
  wire answers = clocks >= 8 && clocks < 40 && (command & 8'hC3) == 8'h42;

  always @(posedge tick) begin
    {stbs, clks, datas} <= {stbs[STAGES-1:0], stb, clks[STAGES-1:0], clk, datas[STAGES-1:0], data_in};
    age <= !reset_n ? 0 : age + reset;
    if (reset) {control, fixed_address, clocks, data_low} <= 0;
    else if (stbs[STAGES-1]) begin
      clocks <= 0;
      if (BUG != "keeps-line") data_low <= 0;
    end else if (fell) data_low <= answers && !scanned[clocks-8];
    else if (rose) begin
      shifter <= received;
      clocks  <= clocks == 255 ? 8'd248 : clocks + 8'd1;
      if (clocks == 7) begin
        command <= received;
        if (received[7:6] == 1) fixed_address <= received[2];
        if (received[7:6] == 2) control <= received[3:0];
        if (received[7:6] == 3) address <= {1'b0, received[3:0]};
      end else if (clocks[2:0] == 7 && command[7:6] == 3 && address < 16) begin
        ram[address[3:0]] <= received;
        if (!fixed_address) address <= address + 1;
      end
    end
  end

  wire [63:0] debounced;
  if (DEBOUNCE_TICKS == 0) assign debounced = keys[63:0];
  else begin : debouncer
    reg [63:0] last, steady;
    reg [31:0] still;
    assign debounced = steady;
    always @(posedge tick) begin
      last  <= keys[63:0];
      still <= reset || last != keys[63:0] ? 0 : still + 1;
      if (reset || still == DEBOUNCE_TICKS) steady <= last;
    end
  end

  reg [15:0] divided;
  reg [3:0] sixteenth, slot;
  wire [2:0] grid = {slot[0], slot[1], slot[2]};
  wire [3:0] width = shown[2:0] < 3 ? 4'd1 << shown[2:0] : shown[2:0] + 4'd7;
  wire shows = shown[3] && slot < 8;
  wire is_short = BUG == "short-grid" && grid == 5 && sixteenth == 14;
  wire [7:0] line = debounced[8*sixteenth[2:0]+:8];

  always @(posedge tick) begin
    divided <= divided >= DIVIDER - 1 ? 16'd0 : divided + 16'd1;
    if (divided == 0) sixteenth <= sixteenth + 1;
    if (divided == 0 && sixteenth == 15) slot <= slot >= 8 ? 4'd0 : slot + 4'd1;
    if (slot == 8) {shown, scanned[4*sixteenth[2:0]+:4]} <= {control, line[0], line[1], line[2], line[3]};
    seg_on  <= shows ? {ram[2*grid+1][3:0], ram[2*grid]} : 0;
    grid_on <= shows && sixteenth != 0 && sixteenth <= width && !is_short ? 8'd1 << grid : 0;
    if (reset) {shown, scanned} <= 0;
    if (reset && RESETS_SCAN) {divided, sixteenth, slot} <= 0;
  end
endmodule
