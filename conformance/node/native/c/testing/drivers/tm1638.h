// Shows 1234 on a TM1638 and prints its keys, through the two functions of whichever platform includes this.
#include <stdint.h>
#include <stdio.h>

static void frame(const uint8_t *out, int count, uint8_t *in);
static void wait_ms(int ms);

static void show_and_read(void) {
  const uint8_t data = 0x40, on = 0x8F, read = 0x42, digits[17] = {0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66};
  uint8_t keys[4];
  frame(&data, 1, NULL);
  frame(digits, sizeof digits, NULL);
  frame(&on, 1, NULL);
  wait_ms(100);
  frame(&read, 1, keys);
  printf("keys %02x %02x %02x %02x\n", keys[0], keys[1], keys[2], keys[3]);
  wait_ms(200);
}

/** For a controller that sends only the high bit first. */
static inline uint8_t reversed(uint8_t byte) {
  uint8_t result = 0;
  for (int bit = 0; bit < 8; bit++) result |= (byte >> bit & 1) << (7 - bit);
  return result;
}
