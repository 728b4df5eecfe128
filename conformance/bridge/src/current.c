#include "current.h"

#include <stddef.h>
#include <util/delay.h>

#include "capture.h"
#include "outputs.h"
#include "reply.h"

/* 2.5 V / 1024 / 22 ohms, and the 1.1% that the pin's own 4.7k takes beside a load of 52 ohms. */
#define NANOAMPS_PER_COUNT 112200ul
#define SENSE_INPUT 0
#define BANDGAP_INPUT 0x1E
#define SETTLE_US 20
/* At 250 kHz the ADC holds its input within 10 us of the start. */
#define HOLD_US 12
#define MOST_READINGS 4

void current_init(void) {
  PORTF = SENSE_OFF;
  DDRF = SENSE_OFF | SENSE_SELECT;
  DIDR0 = _BV(ADC0D);
  /* Only ever the AREF pin: an internal reference would be shorted to the one that is fitted there. */
  ADMUX = SENSE_INPUT;
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1);
}

static uint16_t finish_reading(void) {
  while (ADCSRA & _BV(ADSC)) continue;
  return ADC;
}

uint16_t current_read_bandgap(void) {
  uint16_t count = 0;
  ADMUX = BANDGAP_INPUT;
  /* It is a weak source, and the first readings are low. */
  for (uint8_t reading = 0; reading < 16; reading++) {
    ADCSRA |= _BV(ADSC);
    count = finish_reading();
  }
  ADMUX = SENSE_INPUT;
  return count;
}

void current_say(probes_t grids, probes_t grid, probes_t lit) {
  uint8_t channel = __builtin_ctzl(lit), readings = 0;
  if (channel >= SENSE_CHANNELS) return REFUSE("only probes 0 to 7 have a current sense", NULL);
  uint32_t half_counts = 0;
  if (capture_await_pulse(grids, grid)) {
    PORTF = channel << SENSE_SELECT_SHIFT | SENSE_OFF;
    PORTF &= ~SENSE_OFF;
    _delay_us(SETTLE_US);
    for (; readings < MOST_READINGS; readings++) {
      ADCSRA |= _BV(ADSC);
      _delay_us(HOLD_US);
      bool in_pulse = active_grids(read_probes()) & grid;
      uint16_t count = finish_reading();
      if (!in_pulse) break;
      half_counts += 2 * count + 1;
    }
    PORTF |= SENSE_OFF;
  }
  if (!readings) return REFUSE("the GRID pulse is too short for the ADC", NULL);
  SAY(" ma=");
  say_decimal(half_counts * (NANOAMPS_PER_COUNT / 2) / readings / 10000, 2);
}
