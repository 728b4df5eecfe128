// printf for a target whose `long` has 32 bits. There `%ld` suits an int32_t, which here would print as garbage.
#include "segcheck.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/** Drops each lone `l`, and Keil's `b` for a byte. On a little-endian host, a `long` then gives its low half. */
static char *narrowed_format(const char *format) {
  char *narrow = malloc(strlen(format) + 1), *to = narrow;
  while (*format) {
    if ((*to++ = *format++) != '%') continue;
    while (*format && strchr("-+ #.*0123456789", *format)) *to++ = *format++;
    if (*format && strchr("lLbB", format[0]) && format[1] && strchr("diouxX", format[1])) format++;
    if (*format) *to++ = *format++;
  }
  *to = 0;
  return narrow;
}

SEGCHECK_WEAK int vsnprintf(char *into, size_t size, const char *format, va_list values) {
  char *narrow = narrowed_format(format), *text;
  const int length = vasprintf(&text, narrow, values);
  free(narrow);
  if (length < 0) return length;
  if (size > 0) *(char *)mempcpy(into, text, (size_t)length < size ? (size_t)length : size - 1) = 0;
  free(text);
  return length;
}

SEGCHECK_WEAK int vprintf(const char *format, va_list values) {
  char *narrow = narrowed_format(format);
  const int length = vfprintf(stdout, narrow, values);
  free(narrow);
  return length;
}

SEGCHECK_WEAK int vsprintf(char *into, const char *format, va_list values) {
  return vsnprintf(into, INT32_MAX, format, values);
}

#define RETURN_WITH_VALUES(call)                                                                                       \
  va_list values;                                                                                                      \
  va_start(values, format);                                                                                            \
  const int length = call;                                                                                             \
  va_end(values);                                                                                                      \
  return length

SEGCHECK_WEAK int printf(const char *format, ...) { RETURN_WITH_VALUES(vprintf(format, values)); }
SEGCHECK_WEAK int sprintf(char *into, const char *format, ...) { RETURN_WITH_VALUES(vsprintf(into, format, values)); }
SEGCHECK_WEAK int snprintf(char *into, size_t size, const char *format, ...) {
  RETURN_WITH_VALUES(vsnprintf(into, size, format, values));
}
