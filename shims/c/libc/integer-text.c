// Integers as text. They are weak, because many drivers bring their own.
#include "segcheck.h"
#include <string.h>

static char *write_digits(uint32_t value, char *text, int base) {
  const uint32_t higher = value / (uint32_t)base;
  char *last = higher ? text + strlen(write_digits(higher, text, base)) : text;
  last[0] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % (uint32_t)base];
  last[1] = 0;
  return text;
}

static char *write_signed(long value, char *text, int base) {
  if (base != 10 || value >= 0) return write_digits((uint32_t)value, text, base);
  text[0] = '-';
  return write_digits(0 - (uint32_t)value, text + 1, base) - 1;
}

SEGCHECK_WEAK char *ultoa(unsigned long value, char *text, int base) { return write_digits((uint32_t)value, text, base); }
SEGCHECK_WEAK char *utoa(unsigned value, char *text, int base) { return write_digits(value, text, base); }
SEGCHECK_WEAK char *ltoa(long value, char *text, int base) { return write_signed(value, text, base); }

SEGCHECK_WEAK char *itoa(int value, char *text, int base) {
#ifdef __AVR__
  if (base != 10) value = (uint16_t)value;
#endif
  return write_signed(value, text, base);
}
