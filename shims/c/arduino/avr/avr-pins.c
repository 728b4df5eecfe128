// An AVR's pins. One latch is both an output's level and an input's pull-up.
#include "Arduino.h"

enum { AVR_PORTS = 33 };

segcheck_avr_port segcheck_avr_ports[AVR_PORTS];
uint8_t SREG;
/** The registers as segcheck last heard of them, and the pins that the sketch has touched. */
static struct { uint8_t mode, out, used; } avr_known[AVR_PORTS];

const char *segcheck_arduino_pin(uint8_t pin) {
  static bool is_named[256];
  const char *name = segcheck_number(pin);
  if (is_named[pin]) return name;
  is_named[pin] = true;
  char other[8];
  snprintf(other, sizeof other, pin >= A0 && pin <= A7 ? "A%d" : "D%d", pin >= A0 && pin <= A7 ? pin - A0 : pin);
  segcheck_alias(other, name);
  snprintf(other, sizeof other, "P%c%d", "DBC"[SEGCHECK_AVR_PLACE(pin) / 8 % 3], SEGCHECK_AVR_PLACE(pin) % 8);
  if (pin <= A5) segcheck_alias(other, name);
  if (pin >= SS && pin <= SCK) segcheck_alias((const char *[]){"SS", "MOSI", "MISO", "SCK"}[pin - SS], name);
  if (pin == SDA || pin == SCL) segcheck_alias(pin == SDA ? "SDA" : "SCL", name);
  return name;
}

/** The name of a port's pin, or null where the board has none. */
static const char *avr_pin_name(int port, int bit) {
  const int place = 8 * port + bit, pin = place < 16 ? place : place < 24 ? place - 2 : place - 4;
  return pin < 256 && SEGCHECK_AVR_PLACE(pin) == place ? segcheck_arduino_pin((uint8_t)pin) : NULL;
}

static void send_avr_pins(int port, uint8_t pins) {
  const uint8_t mode = avr_known[port].mode = segcheck_avr_ports[port].mode;
  const uint8_t out = avr_known[port].out = segcheck_avr_ports[port].out;
  avr_known[port].used |= pins;
  for (int bit = 0; bit < 8; bit++) {
    const char *name = bitRead(pins, bit) ? avr_pin_name(port, bit) : NULL;
    if (name) segcheck_pin(name, bitRead(mode, bit) ? (bitRead(out, bit) ? "1" : "0") : bitRead(out, bit) ? "up" : "z");
  }
}

void pinMode(uint8_t pin, uint8_t mode) {
  segcheck_settle();
  const int port = digitalPinToPort(pin) - 1, bit = SEGCHECK_AVR_PLACE(pin) % 8;
  const bool is_input = mode == INPUT || mode == INPUT_PULLUP;
  bitWrite(segcheck_avr_ports[port].mode, bit, !is_input);
  if (is_input) bitWrite(segcheck_avr_ports[port].out, bit, mode == INPUT_PULLUP);
  send_avr_pins(port, digitalPinToBitMask(pin));
}

void digitalWrite(uint8_t pin, uint8_t level) {
  segcheck_settle();
  const int port = digitalPinToPort(pin) - 1;
  bitWrite(segcheck_avr_ports[port].out, SEGCHECK_AVR_PLACE(pin) % 8, level != LOW);
  send_avr_pins(port, digitalPinToBitMask(pin));
}

int digitalRead(uint8_t pin) { return segcheck_read(segcheck_arduino_pin(pin)); }

void delay(unsigned long ms) { segcheck_delay((uint32_t)ms * SEGCHECK_MS); }

void delayMicroseconds(unsigned int us) { segcheck_delay((uint16_t)us * SEGCHECK_US); }

static void after_avr_store(void *registers) {
  const segcheck_avr_port *now = registers;
  const int port = (int)(now - segcheck_avr_ports);
  const uint8_t changed = (now->mode ^ avr_known[port].mode) | (now->out ^ avr_known[port].out);
  if (changed) send_avr_pins(port, changed);
  else segcheck_spin(125);
}

/** Writing ones to an input register toggles those latches. */
static void after_avr_toggle(void *registers) {
  ((segcheck_avr_port *)registers)->out ^= ((segcheck_avr_port *)registers)->in;
  after_avr_store(registers);
}

/** The driver's mask is not known, so this reads each input that it has touched. */
static void before_avr_load(void *context) {
  segcheck_avr_port *registers = context;
  const int port = (int)(registers - segcheck_avr_ports);
  const uint8_t touched = avr_known[port].used & ~registers->mode;
  const uint8_t inputs = touched ? touched : (uint8_t)~registers->mode;
  registers->in = registers->out & registers->mode;
  for (int bit = 0; bit < 8; bit++) {
    const char *name = bitRead(inputs, bit) ? avr_pin_name(port, bit) : NULL;
    if (name && segcheck_read(name)) bitSet(registers->in, bit);
  }
}

__attribute__((constructor(101))) static void watch_avr_ports(void) {
  for (segcheck_avr_port *port = segcheck_avr_ports; port < segcheck_avr_ports + AVR_PORTS; port++) {
    segcheck_watch(&port->in, before_avr_load, after_avr_toggle, port);
    segcheck_watch(&port->mode, NULL, after_avr_store, port);
    segcheck_watch(&port->out, NULL, after_avr_store, port);
  }
}
