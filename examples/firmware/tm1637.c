/* A two-wire driver, LSB first. It shows 1234 and ends. CLK = D3, DIO = D2. */
#ifdef BUGGY
#define PUSH_PULL
#define AWAIT_ACK
#endif
#define FIRST_BIT 0x01
#define NEXT_BIT(mask) ((mask) << 1)
#include "two-wire.h"

static void send_command(uint8_t command) {
  start();
  transfer(command);
  stop();
}

int main(void) {
  bus_begin();
  send_command(0x40);
  start();
  transfer(0xC0);
  for (uint8_t grid = 0; grid < 6; grid++) transfer(grid < 4 ? DIGITS[grid + 1] : 0);
  stop();
  send_command(0x8B);
}
