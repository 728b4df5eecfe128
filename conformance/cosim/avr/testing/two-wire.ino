// A two-wire driver in the manners of Arduino libraries, for a VK1Q60 or, with TM1637, for that chip. It shows 1234
// and prints the key byte when it changes. With no other macro it is correct. CLK = D2, DIO = D3, or Wire's own pins.
#include <Arduino.h>
#include <Wire.h>

const uint8_t CLK = 2, DIO = 3;
const uint8_t DIGITS[6] = {0x06, 0x5B, 0x4F, 0x66};
#ifdef TM1637
#define MASK(bit) (1 << (bit))
#else
#define MASK(bit) (0x80 >> (bit))
#endif

void set(uint8_t pin, bool high) {
#ifdef PUSH_PULL
  digitalWrite(pin, high);
  pinMode(pin, OUTPUT);
#else
  pinMode(pin, high ? INPUT : OUTPUT);
  if (pin == CLK && high) while (!digitalRead(CLK)) continue;
#endif
}

void start() {
  set(DIO, LOW);
  set(CLK, LOW);
}

void stop() {
  set(DIO, LOW);
  set(CLK, HIGH);
  set(DIO, HIGH);
}

void ninthClock() {
  set(CLK, HIGH);
  set(CLK, LOW);
}

void send(uint8_t value) {
  for (uint8_t bit = 0; bit < 8; bit++) {
    set(DIO, value & MASK(bit));
    set(CLK, HIGH);
#ifndef LETS_GO_LATE
    // The pull-up keeps a 1 where it is. A 0 must stay driven while the clock is high.
    if (bit == 7 && value & MASK(bit)) pinMode(DIO, INPUT);
#endif
    set(CLK, LOW);
  }
#ifdef DRIVES_ACK
  set(DIO, HIGH);
#else
  pinMode(DIO, INPUT);
#endif
#ifdef AWAITS_ACK
  for (uint16_t tries = 0; digitalRead(DIO) && (AWAITS_ACK == 0 || tries < AWAITS_ACK); tries++) continue;
#endif
  ninthClock();
}

uint8_t receive() {
  uint8_t value = 0;
  for (uint8_t bit = 0; bit < 8; bit++) {
#ifdef EARLY
    if (digitalRead(DIO)) value |= MASK(bit);
#endif
    set(CLK, HIGH);
#ifndef EARLY
    if (digitalRead(DIO)) value |= MASK(bit);
#endif
    set(CLK, LOW);
  }
  ninthClock();
  return value;
}

void write(uint8_t command, const uint8_t *data, uint8_t length) {
#ifdef WIRE_HZ
  Wire.beginTransmission(command >> 1);
  Wire.write(data, length);
  Wire.endTransmission();
#else
  start();
  send(command);
  while (length--) send(*data++);
  stop();
#endif
}

uint8_t read(uint8_t command) {
#ifdef WIRE_HZ
  Wire.requestFrom(command >> 1, 1);
  return Wire.read();
#else
  start();
  send(command);
  uint8_t value = receive();
  stop();
  return value;
#endif
}

void setup() {
  Serial.begin(115200);
#ifdef WIRE_HZ
  Wire.begin();
  Wire.setClock(WIRE_HZ);
#else
  set(CLK, HIGH);
  set(DIO, HIGH);
#endif
#ifdef SCANS_I2C
  Wire.begin();
  for (uint8_t address = 1; address < 127; address++) {
    Wire.beginTransmission(address);
    Wire.endTransmission();
  }
#endif
#ifdef NOISY
  analogWrite(9, 100);
  analogWrite(10, 30);
  tone(8, 4000);
  delay(500);
#endif
#ifndef NO_WAIT
  delay(100);
#endif
#ifdef TM1637
  write(0x40, 0, 0);
  write(0xC0, DIGITS, 6);
  write(0x8A, 0, 0);
#else
  const uint8_t on = 0x21;
  for (uint8_t grid = 0; grid < 4; grid++) write(0x68 + 2 * grid, DIGITS + grid, 1);
  write(0x48, &on, 1);
#endif
}

void loop() {
  static uint8_t before;
#ifdef TM1637
  uint8_t key = read(0x42);
#else
  uint8_t key = read(0x4F);
#endif
  if (key != before) Serial.println(key, HEX);
  before = key;
  delay(20);
}
