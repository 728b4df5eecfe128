#pragma once

#include <avr/interrupt.h>
#include <avr/sleep.h>

/* Sleeps until an interrupt makes the condition false. SEI takes effect after SLEEP, so none is missed. */
#define SLEEP_WHILE(condition) \
  do {                         \
    cli();                     \
    while (condition) {        \
      sei();                   \
      sleep_cpu();             \
      cli();                   \
    }                          \
    sei();                     \
  } while (0)
