#include "Arduino.h"

String::String(int value, unsigned char base) {
  char text[40];
  concat(itoa(value, text, base));
}

String::String(long value, unsigned char base) {
  char text[40];
  concat(ltoa(value, text, base));
}

String::String(unsigned long value, unsigned char base) {
  char text[40];
  concat(ultoa(value, text, base));
}

String::String(double value, unsigned char places) {
  char text[600];
  concat(dtostrf(value, (signed char)(places + 2), places, text));
}

String &String::operator=(const String &other) {
  if (this == &other) return *this;
  length_ = 0;
  concat(other);
  return *this;
}

bool String::concat(const char *text, unsigned length) {
  char *joined = (char *)calloc(length_ + length + 1, 1);
  if (text_) memcpy(joined, text_, length_);
  memcpy(joined + length_, text, length);
  free(text_);
  text_ = joined;
  length_ += length;
  return true;
}

char &String::operator[](unsigned at) {
  static char outside;
  return at < length_ ? text_[at] : outside = 0;
}

void String::toCharArray(char *into, unsigned size, unsigned from) const {
  if (size > 0) snprintf(into, size, "%s", substring(from).text_);
}

int String::indexOf(const String &part, unsigned from) const {
  const char *found = from < length_ ? strstr(text_ + from, part.text_) : nullptr;
  return found ? int(found - text_) : -1;
}

int String::lastIndexOf(const String &part, unsigned from) const {
  int at = int(from < length_ ? from + 1 : length_) - 1;
  while (at >= 0 && !startsWith(part, unsigned(at))) at--;
  return at;
}

String String::substring(unsigned from, unsigned to) const {
  if (from > to) return substring(to, from);
  String part;
  if (from < length_) part.concat(text_ + from, (to < length_ ? to : length_) - from);
  return part;
}

void String::replace(const String &part, const String &replacement) {
  if (part.isEmpty()) return;
  for (int at = indexOf(part); at >= 0; at = indexOf(part, unsigned(at) + replacement.length_))
    *this = substring(0, unsigned(at)) + replacement + substring(unsigned(at) + part.length_);
}

void String::remove(unsigned at, unsigned count) {
  if (at < length_) *this = substring(0, at) + (count < length_ - at ? substring(at + count) : String());
}

void String::toLowerCase() {
  for (char &letter : *this) letter = char(tolower(letter));
}

void String::toUpperCase() {
  for (char &letter : *this) letter = char(toupper(letter));
}

void String::trim() {
  unsigned from = 0, to = length_;
  while (from < to && isspace(text_[from])) from++;
  while (to > from && isspace(text_[to - 1])) to--;
  *this = substring(from, to);
}
