// A TM1638-style driver in the manners of Arduino libraries. It shows 1234 and prints the key bytes when they change.
// With no macro it is correct. STB = D4, CLK = D7, DIO = D8; on the SPI, CLK = SCK and DIO = MOSI.
#include <Arduino.h>
#include <SPI.h>

#if defined(SPI_HZ)
const uint8_t STB = 4, CLK = SCK, DIO = MOSI;
#else
const uint8_t STB = 4, CLK = 7, DIO = 8;
#endif
const uint8_t BUTTON = 9, SECOND_STB = 5;
#ifndef SPI_MODE
#define SPI_MODE SPI_MODE3
#endif
#ifndef RELEASED
#define RELEASED INPUT
#endif

uint8_t strobe = STB;

void send(uint8_t value) {
#if defined(SPI_HZ)
  SPI.transfer(value);
#elif defined(SHIFT_OUT)
  shiftOut(DIO, CLK, LSBFIRST, value);
#elif defined(PORTS)  // D7 is PD7 and D8 is PB0 on an Uno
  for (uint8_t bit = 0; bit < 8; bit++, value >>= 1) {
    PORTD &= ~0x80;
    if (value & 1) PORTB |= 1;
    else PORTB &= ~1;
    __builtin_avr_delay_cycles(PORTS);
    PORTD |= 0x80;
    __builtin_avr_delay_cycles(PORTS);
  }
#else
  for (uint8_t bit = 0; bit < 8; bit++, value >>= 1) {
    digitalWrite(CLK, LOW);
    digitalWrite(DIO, value & 1);
    digitalWrite(CLK, HIGH);
  }
#endif
}

uint8_t receive() {
#if defined(SPI_HZ)
  return SPI.transfer(0xFF);
#elif defined(SHIFT_IN)
  return shiftIn(DIO, CLK, LSBFIRST);
#else
  uint8_t value = 0;
#ifdef RETAKES
  pinMode(DIO, INPUT_PULLUP);
#endif
  for (uint8_t bit = 0; bit < 8; bit++) {
    digitalWrite(CLK, LOW);
#ifdef READS_BUTTON
    if (digitalRead(BUTTON)) Serial.print('!');
#endif
#ifdef EARLY
    value |= digitalRead(DIO) << bit;
#endif
    digitalWrite(CLK, HIGH);
#ifndef EARLY
    value |= digitalRead(DIO) << bit;
#endif
  }
#ifdef RETAKES
  pinMode(DIO, OUTPUT);
  digitalWrite(DIO, LOW);
#endif
  return value;
#endif
}

void command(uint8_t value) {
  digitalWrite(strobe, LOW);
  send(value);
  digitalWrite(strobe, HIGH);
}

void show() {
  const uint8_t digits[8] = {0x06, 0x5B, 0x4F, 0x66};
  command(0x40);
  digitalWrite(strobe, LOW);
  send(0xC0);
  for (uint8_t at = 0; at < 16; at++) send(at & 1 ? 0 : digits[at / 2]);
  digitalWrite(strobe, HIGH);
  command(0x8A);
}

void setup() {
  Serial.begin(9600);
  pinMode(LED_BUILTIN, OUTPUT);
  pinMode(STB, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(DIO, OUTPUT);
  digitalWrite(STB, HIGH);
#ifndef SHIFT_OUT
  digitalWrite(CLK, HIGH);
#endif
#ifdef SPI_HZ
  SPI.begin();
  SPI.beginTransaction(SPISettings(SPI_HZ, LSBFIRST, SPI_MODE));
#endif
#ifdef TWO_DISPLAYS
  digitalWrite(SECOND_STB, HIGH);
  pinMode(SECOND_STB, OUTPUT);
  strobe = SECOND_STB;
  show();
  strobe = STB;
#endif
  show();
}

void loop() {
  static uint32_t before;
  uint32_t keys = 0;
  digitalWrite(STB, LOW);
  send(0x42);
#if !defined(SPI_HZ) && !defined(HOLDS_LOW)
  pinMode(DIO, RELEASED);
#endif
  delayMicroseconds(3);
  for (uint8_t at = 0; at < 4; at++) keys |= (uint32_t)receive() << 8 * at;
#ifdef SHIFT_IN
  pinMode(DIO, OUTPUT);
#endif
  digitalWrite(STB, HIGH);
  pinMode(DIO, OUTPUT);
  if (keys != before) Serial.println(keys, HEX);
  before = keys;
#ifndef SPI_HZ
  digitalWrite(LED_BUILTIN, millis() & 32);
#endif
#ifndef NO_PAUSE
  delay(20);
#endif
}
