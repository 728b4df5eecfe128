#include "SPI.h"

SPIClass SPI;

void SPIClass::begin() {
#ifdef __AVR__
  // The controller stays a master only while SS is an output.
  if (!(*portModeRegister(digitalPinToPort(SS)) & digitalPinToBitMask(SS))) digitalWrite(SS, HIGH);
  pinMode(SS, OUTPUT);
#endif
  is_begun_ = true;
  transfer(nullptr, 0);
}

#ifndef __AVR__
void SPIClass::begin(int sck, int miso, int mosi, int) {
  if (sck >= 0) sck_ = sck, miso_ = miso, mosi_ = mosi;
  begin();
}
#endif

void SPIClass::beginTransaction(SPISettings settings) {
  settings_ = settings;
#ifdef __AVR__
  // An AVR takes the fastest of its seven rates that is not too fast.
  settings_.hz = F_CPU / 2;
  while (settings_.hz > settings.hz && settings_.hz > F_CPU / 128) settings_.hz /= 2;
#endif
  if (is_begun_) transfer(nullptr, 0);
}

uint16_t SPIClass::transfer16(uint16_t value) {
  const int first = settings_.order == LSBFIRST ? 0 : 8;
  const int early = transfer(uint8_t(value >> first)) << first;
  return uint16_t(early | transfer(uint8_t(value >> (8 - first))) << (8 - first));
}

void SPIClass::transfer(void *bytes, size_t count) {
  if (!is_begun_) segcheck_crash("SPI is used before SPI.begin()");
  const auto name = [](int pin) { return pin < 0 ? "-" : segcheck_arduino_pin(uint8_t(pin)); };
  const segcheck_spi bus = {name(sck_),   name(mosi_),    name(miso_),
                            settings_.hz, settings_.mode, settings_.order == LSBFIRST};
  segcheck_spi_transfer(&bus, (const uint8_t *)bytes, (uint8_t *)bytes, count);
}
