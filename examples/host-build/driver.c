/* A VK1629D driver that knows nothing of its board. It shows 1234 and reads the keys once. */
#include "bus.h"

enum { GRIDS = 8, KEY_BYTES = 4 };

static const uint8_t FONT[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

static void command(uint8_t byte) {
  bus_begin();
  bus_write(byte);
  bus_end();
}

static void show(const char *digits) {
  command(0x40); /* Write, with auto-increment. */
  bus_begin();
  bus_write(0xC0);
  for (int grid = 0; grid < GRIDS; grid++) {
    bus_write(*digits ? FONT[*digits++ - '0'] : 0);
    bus_write(0); /* SEG9 to SEG12 are not fitted. */
  }
  bus_end();
  command(0x8A); /* On, at 4/16. */
}

static uint32_t read_keys(void) {
  uint32_t keys = 0;
  bus_begin();
  bus_write(0x42);
  bus_delay_us(2);
  for (int byte = 0; byte < KEY_BYTES; byte++) keys |= (uint32_t)bus_read() << (8 * byte);
  bus_end();
  return keys;
}

int main(void) {
  show("1234");
  return read_keys() != 0;
}
