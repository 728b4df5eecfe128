#include "socket.h"

#include "board.h"
#include "delay.h"
#include "outputs.h"
#include "reply.h"

/* Long enough for a slow power-on reset circuit to arm itself again. */
#define OFF_US 50000
#define RISE_US 200
#define SETTLE_US 1000

#define RAILS (SEG_RAIL | GRID_RAIL)

bool socket_is_on(void) { return !(PORTE & SUPPLY_OFF); }

void socket_off(void) {
  DDRB = 0;
  PORTB = 0;
  PORTK = 0;
  DDRK = BIAS_PINS;
  pull_up_probes(0);
  PORTE = (PORTE & ~RAILS) | SUPPLY_OFF;
  DDRE |= RAILS | SUPPLY_OFF;
}

void socket_cycle(void) {
  socket_off();
  wait_us(OFF_US);
  PORTE &= ~SUPPLY_OFF;
  wait_us(RISE_US);
  /* The clock rises last, so that the chip sees neither a bit nor a STOP. */
  PORTB = BUS_STROBE | BUS_PULL_UP;
  DDRB = BUS_STROBE | BUS_PULL_UP;
  wait_us(1);
  PORTB |= BUS_CLOCK;
  DDRB |= BUS_CLOCK;
  PORTE |= outputs.common_anode ? SEG_RAIL : GRID_RAIL;
  /* A floating probe would flood a capture with edges. */
  pull_up_probes(~(outputs.grids | outputs.segments));
}

/*
 * With VDD held at ground, a pin's protection diode keeps it low against a pull-up, as on a production tester.
 * So a pin that reads high does not reach the chip.
 */
void socket_say_contact(void) {
  socket_off();
  wait_us(SETTLE_US);
  PORTE |= RAILS;
  PORTK = BIAS_PINS | KEY_INPUTS;
  PORTB = BUS_STROBE | BUS_CLOCK | BUS_PULL_UP;
  DDRB = BUS_PULL_UP;
  pull_up_probes(~(outputs.grids | outputs.segments));
  wait_us(SETTLE_US);
  probes_t probes = ~read_probes();
  uint8_t inputs = ~PINK & KEY_INPUTS, bus = ~PINB & BUS_LINES;
  socket_off();
  SAY(" probes=");
  say_hex(probes, 6);
  SAY(" inputs=");
  say_hex(inputs, 1);
  SAY(" bus=");
  say_hex(bus, 1);
}
