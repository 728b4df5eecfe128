// Shows 1234 on a VK1624: segcheck run vk1624 main.c
#include <intrins.h>
#include <reg52.h>

sbit DIN = P1^0;
sbit CLK = P1^1;
sbit STB = P1^2;

unsigned char code DIGITS[] = {0x06, 0x5B, 0x4F, 0x66};

void write(unsigned char value) {
  unsigned char i;
  for (i = 0; i < 8; i++) {
    CLK = 0;
    value >>= 1;
    DIN = CY;
    _nop_();
    CLK = 1;
  }
}

void command(unsigned char value) {
  STB = 1;
  STB = 0;
  write(value);
}

void main() {
  unsigned char grid;
  command(0x00);
  command(0x40);
  command(0xC0);
  for (grid = 0; grid < 4; grid++) {
    write(DIGITS[grid]);
    write(0);
  }
  command(0x8F);
  STB = 1;
  while (1);
}
