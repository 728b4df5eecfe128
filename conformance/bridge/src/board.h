/* What is wired to which pin of the Arduino Mega 2560. docs/fixture.md has the schematic. */
#pragma once

#include <avr/io.h>
#include <stdint.h>

/* Port B: the bus. One port, so that one instruction can move any of its lines. */
#define BUS_STROBE _BV(PB0)  /* D53 */
#define BUS_CLOCK _BV(PB1)   /* D52 */
#define BUS_DATA _BV(PB2)    /* D51 */
#define BUS_PULL_UP _BV(PB3) /* D50 feeds the data line's resistor */
#define BUS_LINES (BUS_STROBE | BUS_CLOCK | BUS_DATA)

/* Port E: the supply, and the rails that the outputs' resistors hang from. */
#define SUPPLY_OFF _BV(PE4) /* D2 */
#define SEG_RAIL _BV(PE5)   /* D3 */
#define GRID_RAIL _BV(PE3)  /* D5 */

/* Port F: the current sense. A0 is the ADC input. */
#define SENSE_SELECT_SHIFT PF1 /* A1 to A3 */
#define SENSE_SELECT (7 << SENSE_SELECT_SHIFT)
#define SENSE_OFF _BV(PF4)    /* A4 */
#define SUPPLY_SENSE _BV(PF5) /* A5 */
#define SENSE_CHANNELS 8

/* Port H: the shift registers of the key board. */
#define KEY_DATA _BV(PH3)   /* D6 */
#define KEY_CLOCK _BV(PH4)  /* D7 */
#define KEY_LATCH _BV(PH5)  /* D8 */
#define KEY_RETURN _BV(PH6) /* D9 */

/* Port K: A8 to A11 touch the chip's key inputs; A12 to A15 bias the pins that are both SEG and GRID. */
#define KEY_INPUTS 0x0F
#define BIAS_FIRST _BV(PK4)
#define BIAS_PINS 0xF0
#define BIAS_COUNT 4

/* Probes 0 to 23 watch the outputs: ports A, C and L, bit 0 first. */
#define PROBE_COUNT 24
typedef __uint24 probes_t;

static inline probes_t read_probes(void) {
  union {
    uint8_t port[3];
    probes_t all;
  } probes = {{PINA, PINC, PINL}};
  return probes.all;
}

static inline void pull_up_probes(probes_t probes) {
  PORTA = probes;
  PORTC = probes >> 8;
  PORTL = probes >> 16;
}
