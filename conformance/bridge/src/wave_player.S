; void wave_play(const uint8_t *steps)
; Each step is two bytes: the value for PORTB, and where in the page below to go on. Entry 0 returns.
#include <avr/io.h>

#include "wave.h"

  .text
  .balign 512
page:
  ret
  .rept LONGEST_CYCLES - PLAYER_CYCLES
  nop
  .endr
step:
  ld r18, X+
  ld ZL, X+
  out _SFR_IO_ADDR(PORTB), r18
  ijmp

  .global wave_play
wave_play:
  movw XL, r24
  ldi ZH, hi8(pm(page))
  rjmp step
