// Arduino's String. It does without std::string, whose header would double the time of a build.
#pragma once
#include <stdlib.h>
#include <string.h>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String {
public:
  String(const char *text = "") { concat(text ? text : ""); }
  String(const String &other) { concat(other.text_, other.length_); }
  String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
  String(char letter) { concat(&letter, 1); }
  String(unsigned char value, unsigned char base = 10) : String((unsigned long)value, base) {}
  String(int value, unsigned char base = 10);
  String(unsigned value, unsigned char base = 10) : String((unsigned long)value, base) {}
  String(long value, unsigned char base = 10);
  String(unsigned long value, unsigned char base = 10);
  String(double value, unsigned char places = 2);
  ~String() { free(text_); }
  String &operator=(const String &other);

  unsigned length() const { return length_; }
  bool isEmpty() const { return length_ == 0; }
  bool reserve(unsigned) { return true; }
  explicit operator bool() const { return true; }
  const char *c_str() const { return text_; }
  char *begin() const { return text_; }
  char *end() const { return text_ + length_; }

  bool concat(const char *text, unsigned length);
  bool concat(const char *text) { return concat(text, (unsigned)strlen(text)); }
  bool concat(const String &other) { return concat(other.text_, other.length_); }
  String &operator+=(const String &other) { return concat(other), *this; }
  friend String operator+(String left, const String &right) { return left += right; }

  int compareTo(const String &other) const { return strcmp(text_, other.text_); }
  bool equals(const String &other) const { return compareTo(other) == 0; }
  bool equalsIgnoreCase(const String &other) const { return strcasecmp(text_, other.text_) == 0; }
  bool operator==(const String &other) const { return equals(other); }
  bool operator!=(const String &other) const { return !equals(other); }
  bool operator==(const char *other) const { return equals(other); }
  bool operator!=(const char *other) const { return !equals(other); }
  bool operator<(const String &other) const { return compareTo(other) < 0; }
  bool operator>(const String &other) const { return compareTo(other) > 0; }
  bool startsWith(const String &start, unsigned at = 0) const { return substring(at, at + start.length_) == start; }
  bool endsWith(const String &end) const { return end.length_ <= length_ && startsWith(end, length_ - end.length_); }

  char charAt(unsigned at) const { return at < length_ ? text_[at] : 0; }
  char operator[](unsigned at) const { return charAt(at); }
  char &operator[](unsigned at);
  void setCharAt(unsigned at, char letter) { (*this)[at] = letter; }
  void toCharArray(char *into, unsigned size, unsigned from = 0) const;
  void getBytes(unsigned char *into, unsigned size, unsigned from = 0) const { toCharArray((char *)into, size, from); }
  int indexOf(const String &part, unsigned from = 0) const;
  int lastIndexOf(const String &part, unsigned from = ~0u) const;
  String substring(unsigned from) const { return from < length_ ? substring(from, length_) : String(); }
  String substring(unsigned from, unsigned to) const;

  void replace(const String &part, const String &replacement);
  void remove(unsigned at, unsigned count = ~0u);
  void toLowerCase();
  void toUpperCase();
  void trim();
  long toInt() const { return atol(text_); }
  float toFloat() const { return (float)atof(text_); }
  double toDouble() const { return atof(text_); }

private:
  char *text_ = nullptr;
  unsigned length_ = 0;
};
