// Shows 1234 on a TM1650, prints its key, and prints what the platform returns for an address that nobody has.
#include <stdint.h>
#include <stdio.h>

static int put(uint8_t address, uint8_t byte);
static uint8_t get(uint8_t address);
static void wait_ms(int ms);

static void show_and_read(void) {
  const uint8_t digits[] = {0x06, 0x5B, 0x4F, 0x66};
  wait_ms(110);
  for (int grid = 0; grid < 4; grid++) put(0x34 + grid, digits[grid]);
  const int present = put(0x24, 0x01);
  wait_ms(100);
  const int key = get(0x27);
  printf("key %02x, ack %d, nak %d\n", key, present, put(0x50, 0));
  wait_ms(200);
}
