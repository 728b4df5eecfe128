// A VK1629D or a relative, with one system clock, synchronisers, a synchronous reset and a slot for the key scan.
// Its grids are scanned from the last to the first, and its outputs are registered.
module three_wire #(
    parameter GRIDS = 8,
    parameter SEGS = 12,
    parameter DIVIDER = 2
) (
    input reset_n,
    input tick,
    input stb,
    input clk,
    input data_in,
    output reg data_low,
    input [127:0] keys,
    output reg [SEGS:1] seg_on,
    output reg [GRIDS:1] grid_on
);
  reg [2:0] clks;
  reg [1:0] stbs, bits;
  always @(posedge tick) {clks, stbs, bits} <= {clks[1:0], clk, stbs[0], stb, bits[0], data_in};
  wire rises = clks[2:1] == 2'b01;
  wire falls = clks[2:1] == 2'b10;

  localparam [1:0] COMMAND = 0, WRITING = 1, READING = 2, IGNORING = 3;
  reg [1:0] state;
  reg [2:0] count, brightness, key_byte;
  reg [7:0] received;
  reg [7:0] ram[0:2*GRIDS-1];
  reg [3:0] address;
  reg has_byte, fixed, on;
  reg [31:0] scanned;

  always @(posedge tick) begin
    has_byte <= 0;
    if (!reset_n) {state, count, brightness, key_byte, address, fixed, on, data_low} <= 0;
    else if (stbs[1]) {state, count, key_byte, data_low} <= 0;
    else begin
      if (rises) {received, count, has_byte} <= {bits[1], received[7:1], count + 3'd1, count == 7};
      if (falls) data_low <= state == READING && !key_byte[2] && !scanned[{key_byte[1:0], count}];
      if (has_byte)
        case (state)
          COMMAND: begin
            state <= received[7:6] == 3 ? WRITING : received[7:6] == 1 && received[1] ? READING : IGNORING;
            if (received[7:6] == 1) fixed <= received[2];
            if (received[7:6] == 2) {on, brightness} <= received[3:0];
            if (received[7:6] == 3) address <= received[3:0];
          end
          WRITING: begin
            ram[address] <= received;
            if (!fixed) address <= address + 4'd1;
          end
          READING: if (!key_byte[2]) key_byte <= key_byte + 3'd1;
          IGNORING: ;
        endcase
    end
  end

  reg [$clog2(DIVIDER+1)-1:0] divided;
  reg [3:0] sixteenth, slot;
  wire [3:0] width = brightness < 3 ? 4'd1 << brightness : {1'b0, brightness} + 4'd7;
  wire [2:0] grid = GRIDS - 1 - slot;
  wire [15:0] row = {ram[{grid, 1'b1}], ram[{grid, 1'b0}]};
  integer key;

  always @(posedge tick) begin
    if (!reset_n) {divided, sixteenth, slot, scanned} <= 0;
    else begin
      divided <= divided == DIVIDER - 1 ? 0 : divided + 1;
      if (divided == DIVIDER - 1) sixteenth <= sixteenth + 4'd1;
      if (divided == DIVIDER - 1 && sixteenth == 15) slot <= slot == GRIDS ? 4'd0 : slot + 4'd1;
      if (slot == GRIDS) for (key = 0; key < 32; key = key + 1) scanned[key] <= keys[8*(key/4)+3-key%4];
    end
    seg_on <= on && slot < GRIDS ? row[SEGS-1:0] : 0;
    grid_on <= on && slot < GRIDS && sixteenth != 0 && sixteenth <= width ? 1 << grid : 0;
  end
endmodule
