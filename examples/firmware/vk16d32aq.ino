// An Arduino sketch on the Wire library. It shows 1234. SDA = A4, SCL = A5.
#include <Arduino.h>
#include <Wire.h>

const uint8_t ADDRESS = 0x42;
const uint8_t RAM = 0x00, CURRENT = 0x10, GRIDS = 0x11, STATE = 0x12;
const uint8_t DIGITS[] = {0x06, 0x5B, 0x4F, 0x66};

void writeRegisters(uint8_t first, const uint8_t *values, uint8_t count) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(first);
  Wire.write(values, count);
  if (Wire.endTransmission() != 0) Serial.println("no ACK");
}

void writeRegister(uint8_t address, uint8_t value) { writeRegisters(address, &value, 1); }

void setup() {
  Serial.begin(115200);
  Wire.begin();
  Wire.setClock(400000);
  delay(10);
#ifndef BUGGY  // the buggy build writes while the chip is still shut down
  writeRegister(STATE, 0x01);
#endif
  writeRegisters(RAM, DIGITS, sizeof DIGITS);
  writeRegister(CURRENT, 3);
  writeRegister(GRIDS, sizeof DIGITS - 1);
  writeRegister(STATE, 0x03);
  Serial.println("ready");
}

void loop() {}
