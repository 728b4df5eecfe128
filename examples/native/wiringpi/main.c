// Shows 1234 on a VK1624: segcheck run vk1624 main.c
#include <wiringPi.h>
#include <wiringShift.h>

enum { STB = 17, CLK = 27, DIN = 22 };

static void send(const uint8_t *bytes, int count) {
  digitalWrite(STB, LOW);
  for (int at = 0; at < count; at++) shiftOut(DIN, CLK, LSBFIRST, bytes[at]);
  digitalWrite(STB, HIGH);
}

int main(void) {
  wiringPiSetupGpio();
  digitalWrite(STB, HIGH);
  pinMode(STB, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(DIN, OUTPUT);
  send((uint8_t[]){0x00}, 1);
  send((uint8_t[]){0x40}, 1);
  send((uint8_t[]){0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0}, 9);
  send((uint8_t[]){0x8F}, 1);
}
