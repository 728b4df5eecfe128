#include "Wire.h"

TwoWire Wire, Wire1;

bool TwoWire::begin() {
#ifdef __AVR__
  hz_ = 100000;
#endif
  pinMode(sda_, INPUT_PULLUP);
  pinMode(scl_, INPUT_PULLUP);
  return is_begun_ = true;
}

#ifndef __AVR__
bool TwoWire::setPins(int sda, int scl) {
  if (sda >= 0) sda_ = uint8_t(sda);
  if (scl >= 0) scl_ = uint8_t(scl);
  return true;
}

bool TwoWire::begin(int sda, int scl, uint32_t hz) {
  if (hz != 0) hz_ = hz;
  return setPins(sda, scl) && begin();
}
#endif

segcheck_i2c TwoWire::bus() const {
  if (!is_begun_) segcheck_crash("Wire is used before Wire.begin()");
  return {segcheck_arduino_pin(scl_), segcheck_arduino_pin(sda_), hz_};
}

void TwoWire::beginTransmission(int address) {
  address_ = uint8_t(address);
  queued_ = 0;
}

size_t TwoWire::write(uint8_t byte) {
  if (queued_ == BUFFER_LENGTH) return 0;
  outgoing_[queued_++] = byte;
  return 1;
}

uint8_t TwoWire::endTransmission(bool stop) {
  const segcheck_i2c pins = bus();
  const segcheck_i2c_result result = segcheck_i2c_write(&pins, address_, outgoing_, queued_, stop);
  queued_ = 0;
  return result == SEGCHECK_I2C_OK ? 0 : result == SEGCHECK_I2C_ADDRESS_NACK ? 2 : 3;
}

uint8_t TwoWire::requestFrom(int address, int count, int stop) {
  const segcheck_i2c pins = bus();
  const size_t wanted = size_t(constrain(count, 0, BUFFER_LENGTH));
  taken_ = 0;
  received_ = segcheck_i2c_read(&pins, uint8_t(address), incoming_, wanted, stop) == SEGCHECK_I2C_OK ? wanted : 0;
  return uint8_t(received_);
}
