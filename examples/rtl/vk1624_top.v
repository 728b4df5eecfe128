// The example VK1624 behind the ports that `segcheck check` and `segcheck prove` take.
`timescale 1ns / 1ns

module vk1624_top #(
    // 0  A good chip
    // 1  A new display mode leaves the display on
    // 2  STB does not clear the bit counter
    // 3  The three dimmest codes are too bright
    // 4  SEG12 is still driven when its pin is GRID7
    // 5  After the data bytes 0x3A and 0xC5, the byte 0x7E is stored wrongly
    parameter BUG = 0
) (
    input reset_n,
    input tick,
    input stb,
    input clk,
    input data_in,
    output [14:1] seg_on,
    output [7:1] grid_on
);
  vk1624_core #(
      .BUG_NEEDLE(BUG == 5)
  ) core (
      .reset_n(reset_n),
      .tick(tick),
      .stb(stb),
      .clk(clk),
      .din(data_in),
      .display_on(),
      .seg_on(seg_on),
      .grid_on(grid_on),
      .bug_mode_keeps_display(BUG == 1),
      .bug_cut_byte_lingers(BUG == 2),
      .bug_linear_duty(BUG == 3),
      .bug_seg12_in_every_mode(BUG == 4)
  );
endmodule
