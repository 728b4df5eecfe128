// The I2C controller, as a master.
#pragma once
#include "Arduino.h"

#ifdef __AVR__
#define BUFFER_LENGTH 32
#else
#define BUFFER_LENGTH 128
#define I2C_BUFFER_LENGTH BUFFER_LENGTH
#endif

class TwoWire : public Stream {
public:
  constexpr TwoWire(uint8_t = 0) {}
  bool begin();
#ifndef __AVR__
  bool begin(int sda, int scl, uint32_t hz = 0);
  bool setPins(int sda, int scl);
#endif
  void end() { is_begun_ = false; }
  void setClock(uint32_t hz) { hz_ = hz; }
  void setWireTimeout(uint32_t = 0, bool = false) {}

  void beginTransmission(int address);
  size_t write(uint8_t byte) override;
  size_t write(const uint8_t *bytes, size_t count) override { return Print::write(bytes, count); }
  size_t write(int byte) { return write(uint8_t(byte)); }
  size_t write(unsigned byte) { return write(uint8_t(byte)); }
  size_t write(long byte) { return write(uint8_t(byte)); }
  size_t write(unsigned long byte) { return write(uint8_t(byte)); }
  using Print::write;
  /** 0 for success, 2 for a NACK of the address, and 3 for a NACK of data. */
  uint8_t endTransmission(bool stop = true);

  uint8_t requestFrom(int address, int count, int stop = true);
  int available() override { return int(received_ - taken_); }
  int peek() override { return taken_ < received_ ? incoming_[taken_] : -1; }
  int read() override { return taken_ < received_ ? incoming_[taken_++] : -1; }

private:
  segcheck_i2c bus() const;
  uint8_t sda_ = SDA, scl_ = SCL, address_ = 0;
  uint32_t hz_ = 100000;
  bool is_begun_ = false;
  uint8_t outgoing_[BUFFER_LENGTH] = {}, incoming_[BUFFER_LENGTH] = {};
  size_t queued_ = 0, received_ = 0, taken_ = 0;
};

extern TwoWire Wire, Wire1;
