/* The bus for a host build: it prints each call in the stream notation that `segcheck trace` reads. */
#include <stdio.h>

#include "bus.h"

void bus_begin(void) { printf("["); }

void bus_write(uint8_t byte) { printf(" 0x%02X", byte); }

uint8_t bus_read(void) {
  printf(" r");
  return 0; /* No key is held. */
}

void bus_end(void) { printf(" ]\n"); }

void bus_delay_us(uint32_t us) { printf("; wait %lu;", (unsigned long)us); }
