/* A bit-banged two-wire bus with an ACK slot. CLK = D3, DIO = D2. Define FIRST_BIT and NEXT_BIT for the bit order. */
#include "board.h"

#define CLK _BV(PD3)
#define DIO _BV(PD2)

static void set_clock(uint8_t high) {
  if (high) PORTD |= CLK;
  else PORTD &= ~CLK;
  _delay_us(4);
}

static void set_data(uint8_t high) {
#ifdef PUSH_PULL /* a 1 is driven, even when it is the chip's turn */
  if (high) PORTD |= DIO;
  else PORTD &= ~DIO;
  DDRD |= DIO;
#else /* a 1 is left to the pull-up */
  if (high) DDRD &= ~DIO;
  else DDRD |= DIO;
#endif
  _delay_us(1);
}

static void bus_begin(void) {
  set_clock(1);
  DDRD |= CLK;
  set_data(1);
}

static void start(void) {
  set_data(0);
  set_clock(0);
}

static void stop(void) {
  set_data(0);
  set_clock(1);
  set_data(1);
  _delay_us(4);
}

static uint8_t clock_bit(uint8_t high) {
  set_data(high);
  set_clock(1);
  uint8_t seen = PIND & DIO;
  set_clock(0);
  return seen;
}

/* Sends a byte, and gives the one seen on the wire. Send 0xFF to read. */
static uint8_t transfer(uint8_t byte) {
  uint8_t seen = 0;
  for (uint8_t mask = FIRST_BIT; mask; mask = NEXT_BIT(mask)) {
    if (clock_bit(byte & mask)) seen |= mask;
  }
#ifdef AWAIT_ACK /* with no time limit */
  set_data(1);
  while (PIND & DIO) continue;
#endif
  clock_bit(1);
  return seen;
}
