// Print, Stream and Serial.
#pragma once
#include "arduino-string.h"
#include "segcheck.h"

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2
#define SERIAL_8N1 0x06

class Print;

class Printable {
public:
  virtual size_t printTo(Print &out) const = 0;
};

class Print {
public:
  virtual size_t write(uint8_t byte) = 0;
  virtual size_t write(const uint8_t *bytes, size_t count);
  size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
  size_t write(const char *text, size_t count) { return write((const uint8_t *)text, count); }
  virtual int availableForWrite() { return 0; }
  virtual void flush() {}

  size_t print(const __FlashStringHelper *text);
  size_t print(const String &text) { return write(text.c_str(), text.length()); }
  size_t print(const char *text) { return write(text); }
  size_t print(char letter) { return write(uint8_t(letter)); }
  size_t print(unsigned char value, int base = DEC) { return print((unsigned long)value, base); }
  size_t print(int value, int base = DEC) { return print(long(value), base); }
  size_t print(unsigned value, int base = DEC) { return print((unsigned long)value, base); }
  size_t print(long value, int base = DEC);
  size_t print(unsigned long value, int base = DEC);
  size_t print(long long value, int base = DEC) { return print(long(value), base); }
  size_t print(unsigned long long value, int base = DEC) { return print((unsigned long)value, base); }
  size_t print(double value, int places = 2);
  size_t print(const Printable &thing) { return thing.printTo(*this); }

  size_t println() { return write("\r\n"); }
  size_t println(const Printable &thing) { return end_line(print(thing)); }
  // By value, as in the core: a reference to a class's `static const` would not link.
  template <class Type> size_t println(Type value) { return end_line(print(value)); }
  template <class Type> size_t println(Type value, int format) { return end_line(print(value, format)); }
#ifndef __AVR__
  size_t printf(const char *format, ...);
#endif

private:
  size_t end_line(size_t count) { return count + println(); }
};

class Stream : public Print {
public:
  virtual int available() = 0;
  virtual int read() = 0;
  virtual int peek() = 0;
  void setTimeout(unsigned long ms) { timeout_ms_ = ms; }
  size_t readBytes(char *into, size_t count);
  size_t readBytes(uint8_t *into, size_t count) { return readBytes((char *)into, count); }
  String readStringUntil(char end);
  String readString() { return readStringUntil(0); }
  long parseInt() { return readString().toInt(); }
  float parseFloat() { return readString().toFloat(); }

private:
  int timed_read();
  unsigned long timeout_ms_ = 1000;
};

/** What it sends goes to the console. It never receives anything. */
class HardwareSerial : public Stream {
public:
  void begin(unsigned long, uint32_t = SERIAL_8N1, int = -1, int = -1) {}
  void end() {}
  operator bool() const { return true; }
  int available() override { return segcheck_yield(), 0; }
  int read() override { return segcheck_yield(), -1; }
  int peek() override { return read(); }
  int availableForWrite() override { return 63; }
  size_t write(uint8_t byte) override { return write(&byte, 1); }
  size_t write(const uint8_t *bytes, size_t count) override {
    return segcheck_print((const char *)bytes, count), count;
  }
  size_t write(int byte) { return write(uint8_t(byte)); }
  size_t write(unsigned byte) { return write(uint8_t(byte)); }
  size_t write(long byte) { return write(uint8_t(byte)); }
  size_t write(unsigned long byte) { return write(uint8_t(byte)); }
  using Print::write;
};

extern HardwareSerial Serial, Serial1, Serial2;
