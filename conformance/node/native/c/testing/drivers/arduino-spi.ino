#include <SPI.h>
#include "tm1638.h"

static void wait_ms(int ms) { delay(ms); }

static void frame(const uint8_t *out, int count, uint8_t *in) {
  SPI.beginTransaction(SPISettings(500000, LSBFIRST, SPI_MODE3));
  digitalWrite(SS, LOW);
  for (int at = 0; at < count; at++) SPI.transfer(out[at]);
  delayMicroseconds(2);
  for (int at = 0; in && at < 4; at++) in[at] = SPI.transfer(0xFF);
  digitalWrite(SS, HIGH);
  SPI.endTransaction();
}

void setup() {
  SPI.begin();
  show_and_read();
}

void loop() {}
