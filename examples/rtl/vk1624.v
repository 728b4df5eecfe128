// A VK1624 as its package shows it: the core, an RC oscillator and open-drain pads.
// In simulation, +bug=NAME switches on one of the core's mistakes.
`timescale 1ns / 1ns

module vk1624 (
    input vdd,
    input stb,
    input clk,
    input din,
    output [11:1] seg,
    output [4:1] grid,
    output seg12_grid7,
    output seg13_grid6,
    output seg14_grid5
);
  localparam STDERR = 32'h8000_0002;
  localparam SLOT_NS = 512_000;

  // The oscillator stops while the display is off.
  reg tick = 0;
  wire display_on;
  always begin
    wait (display_on);
    #(SLOT_NS / 32) tick <= 1;
    #(SLOT_NS / 32) tick <= 0;
  end

  reg [8*32:1] bug = "none";
  wire [14:1] seg_on;
  wire [7:1] grid_on;

  initial
    if ($value$plusargs("bug=%s", bug))
      case (bug)
        "mode-keeps-display", "cut-byte-lingers", "linear-duty", "seg12-in-every-mode": ;
        default: begin
          $fdisplay(STDERR, "+bug= takes mode-keeps-display, cut-byte-lingers, linear-duty or seg12-in-every-mode");
          $finish;
        end
      endcase

  vk1624_core core (
      .reset_n(vdd),
      .tick(tick),
      .stb(stb),
      .clk(clk),
      .din(din),
      .display_on(display_on),
      .seg_on(seg_on),
      .grid_on(grid_on),
      .bug_mode_keeps_display(bug == "mode-keeps-display"),
      .bug_cut_byte_lingers(bug == "cut-byte-lingers"),
      .bug_linear_duty(bug == "linear-duty"),
      .bug_seg12_in_every_mode(bug == "seg12-in-every-mode")
  );

  bufif1 seg_pads[11:1] (seg, 11'h7FF, seg_on[11:1]);
  bufif1 grid_pads[4:1] (grid, 4'h0, grid_on[4:1]);
  assign seg12_grid7 = grid_on[7] ? 1'b0 : seg_on[12] ? 1'b1 : 1'bz;
  assign seg13_grid6 = grid_on[6] ? 1'b0 : seg_on[13] ? 1'b1 : 1'bz;
  assign seg14_grid5 = grid_on[5] ? 1'b0 : seg_on[14] ? 1'b1 : 1'bz;
endmodule
