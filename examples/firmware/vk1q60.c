/* A two-wire driver, MSB first. It shows 1234, and prints the number of each key that is pressed.
   CLK = D3, DIO = D2. */
#ifdef BUGGY
#define PUSH_PULL
#endif
#define FIRST_BIT 0x80
#define NEXT_BIT(mask) ((mask) >> 1)
#include "two-wire.h"

static uint8_t exchange(uint8_t command, uint8_t byte) {
  start();
  transfer(command);
  byte = transfer(byte);
  stop();
  return byte;
}

int main(void) {
  bus_begin();
#ifndef BUGGY /* the buggy build talks while the chip may still be in reset */
  _delay_ms(65);
#endif
  board_begin();
  for (uint8_t grid = 0; grid < 4; grid++) exchange(0x68 + 2 * grid, DIGITS[grid + 1]);
  exchange(0x48, 0x31);

  for (uint8_t held = 0;;) {
    await_tick();
    uint8_t code = exchange(0x4F, 0xFF);
    uint8_t key = code & 0x40 ? 4 * (code >> 3 & 7) + (code & 3) + 1 : 0;
    if (key && key != held) print_key(key);
    held = key;
  }
}
