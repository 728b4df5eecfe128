// The SPI controller, as a master.
#pragma once
#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1
enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };
// These divide 16 MHz on every board.
enum { SPI_CLOCK_DIV2 = 2, SPI_CLOCK_DIV4 = 4, SPI_CLOCK_DIV8 = 8, SPI_CLOCK_DIV16 = 16 };
enum { SPI_CLOCK_DIV32 = 32, SPI_CLOCK_DIV64 = 64, SPI_CLOCK_DIV128 = 128 };

struct SPISettings {
  constexpr SPISettings(uint32_t hz = SEGCHECK_SPI_HZ, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE0)
      : hz(hz), order(order), mode(mode) {}
  uint32_t hz;
  uint8_t order, mode;
};

class SPIClass {
public:
  constexpr SPIClass(uint8_t = 0) {}
  void begin();
#ifndef __AVR__
  void begin(int sck, int miso = -1, int mosi = -1, int ss = -1);
  void setFrequency(uint32_t hz) { settings_.hz = hz; }
  void write(uint8_t byte) { transfer(byte); }
#endif
  void end() { is_begun_ = false; }
  void beginTransaction(SPISettings settings);
  void endTransaction() {}
  void setBitOrder(uint8_t order) { settings_.order = order; }
  void setDataMode(uint8_t mode) { beginTransaction({settings_.hz, settings_.order, mode}); }
  void setClockDivider(uint32_t divider) { settings_.hz = 16000000 / divider; }
  uint8_t transfer(uint8_t byte) { return transfer(&byte, 1), byte; }
  uint16_t transfer16(uint16_t value);
  void transfer(void *bytes, size_t count);

private:
  SPISettings settings_;
  int sck_ = SCK, miso_ = MISO, mosi_ = MOSI;
  bool is_begun_ = false;
};

extern SPIClass SPI;
