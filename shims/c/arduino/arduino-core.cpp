// The parts of the core that every board shares.
#include "Arduino.h"

SEGCHECK_WEAK int main() {
  setup();
  for (;;) {
    const uint64_t requests = segcheck_request_count();
    loop();
    segcheck_settle();
    if (segcheck_request_count() == requests) segcheck_yield();
  }
}

unsigned long millis() { return uint32_t(segcheck_now() / SEGCHECK_MS); }
unsigned long micros() { return uint32_t(segcheck_now() / SEGCHECK_US); }
SEGCHECK_WEAK void yield() { segcheck_yield(); }

SEGCHECK_WEAK void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
  for (int at = 0; at < 8; at++) {
    digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? at : 7 - at));
    digitalWrite(clock_pin, HIGH);
    digitalWrite(clock_pin, LOW);
  }
}

SEGCHECK_WEAK uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
  uint8_t value = 0;
  for (int at = 0; at < 8; at++) {
    digitalWrite(clock_pin, HIGH);
    value |= uint8_t(digitalRead(data_pin) << (order == LSBFIRST ? at : 7 - at));
    digitalWrite(clock_pin, LOW);
  }
  return value;
}

// Nothing but the chip is wired to the board, so analogue inputs stay at 0 and no button interrupts.
int analogRead(uint8_t) { return segcheck_spin(100 * SEGCHECK_US), 0; }
void analogWrite(uint8_t, int) {}
void attachInterrupt(uint8_t, void (*)(), int) {}
void detachInterrupt(uint8_t) {}

long random(long limit) { return limit == 0 ? 0 : random() % limit; }
long random(long least, long limit) { return least >= limit ? least : least + random(limit - least); }
void randomSeed(unsigned long seed) {
  if (seed != 0) srandom(unsigned(seed));
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
  return (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

char *dtostrf(double value, signed char width, unsigned char places, char *text) {
  sprintf(text, "%*.*f", width, places, value);
  return text;
}
