// Shows 1234 on a TM1650: segcheck run tm1650 digits.ino
#include <Wire.h>

const byte DIGITS[] PROGMEM = {0x06, 0x5B, 0x4F, 0x66};

void setup() {
  Wire.begin();
  delay(100);
  for (byte grid = 0; grid < 4; grid++) send(0x34 + grid, pgm_read_byte(&DIGITS[grid]));
  send(0x24, 0x01);
}

void loop() {}

void send(byte address, byte value) {
  Wire.beginTransmission(address);
  Wire.write(value);
  Wire.endTransmission();
}
