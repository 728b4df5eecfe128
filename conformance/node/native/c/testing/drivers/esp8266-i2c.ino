#include <Wire.h>
#include "tm1650.h"

static void wait_ms(int ms) { delay(ms); }
static uint8_t get(uint8_t address) { return Wire.requestFrom(address, (uint8_t)1), Wire.read(); }

static int put(uint8_t address, uint8_t byte) {
  Wire.beginTransmission(address);
  Wire.write(byte);
  return Wire.endTransmission();
}

void setup() {
  Wire.begin(D2, D1);
  show_and_read();
}

void loop() {}
