#include "Arduino.h"

HardwareSerial Serial, Serial1, Serial2;

size_t Print::write(const uint8_t *bytes, size_t count) {
  size_t written = 0;
  while (written < count && write(bytes[written])) written++;
  return written;
}

size_t Print::print(const __FlashStringHelper *text) {
  size_t written = 0;
  for (const char *letter = (const char *)text; *letter && write(uint8_t(*letter)); letter++) written++;
  return written;
}

size_t Print::print(long value, int base) {
  if (base != DEC || value >= 0) return print((unsigned long)(value < 0 ? uint32_t(value) : value), base);
  const size_t sign = print('-');
  return sign + print(0 - (unsigned long)value);
}

size_t Print::print(unsigned long value, int base) {
  if (base == 0) return write(uint8_t(value));
  String digits(value, uint8_t(base < 2 ? 10 : base));
  digits.toUpperCase();
  return write(digits.c_str());
}

/** The core rounds half up, and sends the number in pieces. A display that is a Print can tell both. */
size_t Print::print(double value, int places) {
  if (isnan(value)) return print("nan");
  if (isinf(value)) return print("inf");
  if (fabs(value) > 4294967040.0) return print("ovf");
  size_t written = value < 0 ? print('-') : 0;
  value = fabs(value) + 0.5 / pow(10, places);
  written += print((unsigned long)value);
  if (places > 0) written += print('.');
  for (int place = 0; place < places; place++) {
    value = (value - floor(value)) * 10;
    written += print(unsigned(value));
  }
  return written;
}

#ifndef __AVR__
size_t Print::printf(const char *format, ...) {
  char text[1024];
  va_list values;
  va_start(values, format);
  vsnprintf(text, sizeof text, format, values);
  va_end(values);
  return write(text);
}
#endif

int Stream::timed_read() {
  const int byte = read();
  if (byte < 0) delay(timeout_ms_);
  return byte;
}

size_t Stream::readBytes(char *into, size_t count) {
  size_t done = 0;
  for (int byte; done < count && (byte = timed_read()) >= 0;) into[done++] = char(byte);
  return done;
}

String Stream::readStringUntil(char end) {
  String text;
  for (int byte; (byte = timed_read()) >= 0 && byte != end;) text += char(byte);
  return text;
}
