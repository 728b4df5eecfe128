// The driver's standard output, which becomes `print` requests in order with the rest.
#include "internal.h"
#include <stdio.h>

void segcheck_print(const char *text, size_t length) {
  enum { BYTES_IN_A_LINE = 256 };
  segcheck_catch_up();
  for (size_t done = 0; done < length;) {
    // A bad pointer must crash before the line is begun.
    char piece[BYTES_IN_A_LINE];
    size_t count = 0;
    while (count < sizeof piece && done < length) piece[count++] = text[done++];
    segcheck_begin_line("print ");
    segcheck_append_escaped(piece, count);
    segcheck_end_line();
  }
  segcheck_report_busy();
}

static ssize_t write_console(SEGCHECK_UNUSED void *cookie, const char *text, size_t length) {
  segcheck_print(text, length);
  return (ssize_t)length;
}

void segcheck_console_open(void) {
  stdout = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_console});
  setvbuf(stdout, NULL, _IONBF, 0);
}
