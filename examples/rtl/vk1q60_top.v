// A VK1Q60 behind the ports that `segcheck check` and `segcheck prove` take: a two-wire port that the bus pins clock,
// four digits of RAM, the scan and a 7 x 4 keypad.
`timescale 1ns / 1ns

module vk1q60_top #(
    // 0  A good chip
    // 1  The last digit's address, 0x6E, is not acknowledged
    // 2  Brightness code 0 is the dimmest instead of the brightest
    // 3  A key's code stays after its release
    // 4  Seven-segment mode hides SEG7 too
    // 5  Writing 0x5B to the third digit while the first holds 0xA7 and the second 0x1C loses a bit
    parameter BUG = 0
) (
    input reset_n,
    input tick,  // Sixteen for each grid's slot. 8 kHz gives a scan period of 8 ms.
    input clk,
    input data_in,
    output reg data_low,
    input [127:0] keys,
    output [8:1] seg_on,
    output [4:1] grid_on
);
  localparam [7:0] CONFIGURE = 8'h48, READ_KEYS = 8'h4F;

  // START and STOP are edges of the data line while CLK is high. Each stays pending until CLK next falls.
  reg starts, starts_seen, stops, stops_seen;
  wire started = starts != starts_seen;
  wire stopped = stops != stops_seen;

  always @(negedge data_in or negedge reset_n)
    if (!reset_n) starts <= 0;
    else if (clk) starts <= !starts_seen;

  always @(posedge data_in or negedge reset_n)
    if (!reset_n) stops <= 0;
    else if (clk) stops <= !stops_seen;

  reg [7:0] shifter;
  always @(posedge clk) shifter <= {shifter[6:0], data_in};

  // A frame is a command and one more byte. Each byte has eight clocks, and a ninth for its ACK.
  localparam [1:0] IDLE = 0, COMMAND = 1, WRITING = 2, READING = 3;
  reg [1:0] state;
  reg [3:0] clocks;
  reg [7:0] command, settings, key, answer;
  reg [7:0] ram[0:3];
  wire is_digit = shifter[7:3] == 5'b01101 && !shifter[0] && !(BUG == 1 && shifter == 8'h6E);
  wire is_known = is_digit || shifter == CONFIGURE || shifter == READ_KEYS;
  wire spoilt = BUG == 5 && command == 8'h6C && {ram[0], ram[1], shifter} == 24'hA71C5B;

  always @(negedge clk or negedge reset_n)
    if (!reset_n) {starts_seen, stops_seen, state, clocks, settings, data_low} <= 0;
    else begin
      {starts_seen, stops_seen} <= {starts, stops};
      clocks <= started || clocks == 8 ? 4'd0 : clocks + 4'd1;
      data_low <= 0;
      if (started) state <= COMMAND;
      else if (stopped) state <= IDLE;
      else
        case (state)
          COMMAND:
          if (clocks == 7) begin
            {command, answer, data_low} <= {shifter, key, is_known};
            if (!is_known) state <= IDLE;
          end else if (clocks == 8) begin
            state <= command == READ_KEYS ? READING : WRITING;
            data_low <= command == READ_KEYS && !answer[7];
          end
          WRITING:
          if (clocks == 7) begin
            if (command == CONFIGURE) settings <= shifter;
            else ram[command[2:1]] <= spoilt ? 8'h5A : shifter;
            {state, data_low} <= {IDLE, 1'b1};
          end
          READING:
          if (clocks == 7) state <= IDLE;
          else data_low <= !answer[3'd6-clocks[2:0]];
          IDLE: ;
        endcase
    end

  // Each grid has a slot of sixteen ticks, and the first of them is dark. Code 0 stands for level 8.
  reg [1:0] slot;
  reg [3:0] sixteenth;
  wire shows = settings[0] && !settings[2];
  wire [2:0] code = settings[6:4];
  wire [3:0] width = code != 0 ? {code, 1'b0} - 4'd1 : BUG == 2 ? 4'd1 : 4'd15;
  wire [8:1] hidden = !settings[3] ? 8'h00 : BUG == 4 ? 8'hC0 : 8'h80;

  always @(posedge tick or negedge reset_n)
    if (!reset_n) {slot, sixteenth} <= 0;
    else {slot, sixteenth} <= {slot, sixteenth} + 6'd1;

  assign seg_on = shows ? ram[slot] & ~hidden : 8'h00;
  assign grid_on = shows && sixteenth != 0 && sixteenth <= width ? 4'd1 << slot : 4'd0;

  // Each tick tries one key, the one between KS(line + 1) and this slot's grid. Bit 6 of the code says "held".
  wire [2:0] line = sixteenth[2:0];
  wire held = line != 7 && keys[{1'b0, line, 3'd1}+{5'd0, slot}];
  wire [5:0] place = {line, 1'b1, slot};

  always @(posedge tick or negedge reset_n)
    if (!reset_n) key <= 8'h2E;
    else if (held) key <= {2'b01, place};
    else if (key[5:0] == place && BUG != 3) key[6] <= 0;
endmodule
