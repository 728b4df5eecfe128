#include "delay.h"

#include <stdbool.h>

#include "idle.h"

#define TICK_US 16
#define LONGEST_TICKS 60000u

static volatile bool elapsed;

ISR(TIMER1_COMPA_vect) { elapsed = true; }

static void sleep_ticks(uint16_t ticks) {
  elapsed = false;
  TCNT1 = 0;
  /* The prescaler runs freely, so the first tick may come at once. */
  OCR1A = ticks + 1;
  TIFR1 = _BV(OCF1A);
  TIMSK1 = _BV(OCIE1A);
  TCCR1B = _BV(CS12);
  SLEEP_WHILE(!elapsed);
  TCCR1B = 0;
  TIMSK1 = 0;
}

void wait_us(uint32_t us) {
  uint32_t ticks = us / TICK_US + (us % TICK_US != 0);
  for (; ticks > LONGEST_TICKS; ticks -= LONGEST_TICKS) sleep_ticks(LONGEST_TICKS);
  if (ticks) sleep_ticks(ticks);
}
