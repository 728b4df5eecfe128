// The Arduino core. What differs between boards is in avr/ and esp/.
#pragma once
#include "segcheck.h"
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "arduino-binary.h"
#include "arduino-progmem.h"

typedef uint8_t byte;
typedef bool boolean;

#define LOW 0x0
#define HIGH 0x1
#define LSBFIRST 0
#define MSBFIRST 1
#define PI 3.1415926535897932384626433832795
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define EULER 2.718281828459045235360287471352
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)

#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define radians(degrees) ((degrees)*DEG_TO_RAD)
#define degrees(radians) ((radians)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define lowByte(w) ((uint8_t)(w))
#define highByte(w) ((uint8_t)((w) >> 8))
#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitToggle(value, n) ((value) ^= bit(n))
#define bitWrite(value, n, on) ((on) ? bitSet(value, n) : bitClear(value, n))
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define microsecondsToClockCycles(us) ((us)*clockCyclesPerMicrosecond())
#define _NOP() segcheck_spin(SEGCHECK_SECOND / F_CPU)
#define interrupts() ((void)0)
#define noInterrupts() ((void)0)
#define digitalPinToInterrupt(pin) (pin)

SEGCHECK_BEGIN_C
void setup(void);
void loop(void);
void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
void attachInterrupt(uint8_t interrupt, void (*handler)(void), int mode);
void detachInterrupt(uint8_t interrupt);
unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
void yield(void);
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char places, char *text);
/** The pin's name in requests. The first call tells segcheck its other names. */
const char *segcheck_arduino_pin(uint8_t pin);
SEGCHECK_END_C

#include "arduino-board.h"

#ifdef __cplusplus
#include "arduino-characters.h"
#include "arduino-print.h"

long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);
inline void tone(uint8_t, unsigned, unsigned long = 0) {}
inline void noTone(uint8_t) {}
inline uint16_t makeWord(uint16_t value) { return value; }
inline uint16_t makeWord(uint8_t high, uint8_t low) { return uint16_t(high << 8 | low); }
#define word(...) makeWord(__VA_ARGS__)
#endif
