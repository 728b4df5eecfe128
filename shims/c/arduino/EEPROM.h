// An EEPROM that is erased at the start of each run.
#pragma once
#include "Arduino.h"

class EEPROMClass {
public:
  EEPROMClass() { memset(cells_, 0xFF, sizeof cells_); }
  bool begin(size_t = 0) { return true; }
  bool commit() { return true; }
  uint16_t length() const { return 1024; }
  uint8_t &operator[](int at) { return cells_[unsigned(at) % sizeof cells_]; }
  uint8_t read(int at) { return (*this)[at]; }
  void write(int at, uint8_t value) { (*this)[at] = value; }
  void update(int at, uint8_t value) { write(at, value); }
  template <class Type> Type &get(int at, Type &value) { return memcpy(&value, &(*this)[at], sizeof value), value; }
  template <class Type> const Type &put(int at, const Type &value) {
    return memcpy(&(*this)[at], &value, sizeof value), value;
  }

private:
  uint8_t cells_[4096];
};

inline EEPROMClass EEPROM;
