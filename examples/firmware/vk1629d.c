/* A bit-banged three-wire driver. It shows 1234, and then the number of each key that is pressed.
   STB = D10, CLK = D9, DIO = D8. */
#include "board.h"

#define STB _BV(PB2)
#define CLK _BV(PB1)
#define DIO _BV(PB0)

static void write_byte(uint8_t byte) {
  for (uint8_t bit = 0; bit < 8; bit++, byte >>= 1) {
    PORTB &= ~CLK;
    if (byte & 1) PORTB |= DIO;
    else PORTB &= ~DIO;
    _delay_us(1);
    PORTB |= CLK;
    _delay_us(1);
  }
}

static uint8_t read_byte(void) {
  uint8_t byte = 0;
  for (uint8_t bit = 0; bit < 8; bit++) {
    byte >>= 1;
    PORTB &= ~CLK;
#ifdef BUGGY /* takes the bit while the chip is still changing it */
    if (PINB & DIO) byte |= 0x80;
#endif
    _delay_us(1);
    PORTB |= CLK;
    _delay_us(1);
#ifndef BUGGY
    if (PINB & DIO) byte |= 0x80;
#endif
  }
  return byte;
}

static void begin_frame(uint8_t command) {
  PORTB &= ~STB;
  write_byte(command);
}

static void end_frame(void) {
  _delay_us(1);
  PORTB |= STB;
  _delay_us(2);
}

static void send_command(uint8_t command) {
  begin_frame(command);
  end_frame();
}

static void show(uint16_t number) {
  send_command(0x40);
  begin_frame(0xC0);
  uint16_t weight = 1000;
  for (uint8_t grid = 0; grid < 8; grid++, weight /= 10) {
    write_byte(weight ? DIGITS[number / weight % 10] : 0);
    write_byte(0);
  }
  end_frame();
}

/* 1 to 32, or 0 when no key is held. */
static uint8_t read_key(void) {
  uint8_t key = 0;
  begin_frame(0x42);
#ifndef BUGGY /* the buggy build goes on driving DIO while the chip answers */
  DDRB &= ~DIO;
#endif
  PORTB |= DIO;
  _delay_us(2);
  for (uint8_t index = 0; index < 4; index++) {
    uint8_t byte = read_byte();
    for (uint8_t bit = 0; bit < 8; bit++) {
      if (byte & _BV(bit)) key = 8 * index + bit + 1;
    }
  }
  end_frame();
  DDRB |= DIO;
#ifdef BUGGY /* a table one entry short: the last two keys get one number */
  if (key > 31) key = 31;
#endif
  return key;
}

int main(void) {
  PORTB |= STB | CLK | DIO;
  DDRB |= STB | CLK | DIO;
  board_begin();
  show(1234);
  send_command(0x8B);

  for (uint8_t held = 0;;) {
    await_tick();
    uint8_t key = read_key();
    if (key && key != held) {
      print_key(key);
      show(key);
    }
    held = key;
  }
}
