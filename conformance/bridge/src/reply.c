#include "reply.h"

#include <stdlib.h>
#include <string.h>

static char *start, *end;

void reply_begin(char *buffer) {
  start = end = buffer;
  SAY("ok");
}

void say_char(char character) {
  if (end < start + REPLY_SIZE - 1) *end++ = character;
  *end = 0;
}

void say(PGM_P text) {
  for (char character; (character = pgm_read_byte(text)); text++) say_char(character);
}

static void say_number(uint32_t value, uint8_t base, uint8_t fewest_digits, uint8_t decimals) {
  char digits[11];
  uint8_t count = strlen(strupr(ultoa(value, digits, base)));
  for (uint8_t left = count > fewest_digits ? count : fewest_digits; left; left--) {
    if (left == decimals) say_char('.');
    say_char(left > count ? '0' : digits[count - left]);
  }
}

void say_hex(uint32_t value, uint8_t fewest_digits) { say_number(value, 16, fewest_digits, 0); }

void say_decimal(uint32_t value, uint8_t decimals) { say_number(value, 10, decimals + 1, decimals); }

void refuse(PGM_P reason, const char *word) {
  end = start;
  SAY("error ");
  say(reason);
  if (!word) return;
  SAY(": ");
  for (; *word; word++) say_char(*word >= ' ' && *word <= '~' ? *word : '?');
}
