/* A three-wire driver on the hardware SPI. It shows 1234 and ends. STB = D10, CLK = D13, DIN = D11. */
#include "board.h"

#define STB _BV(PB2)

#ifdef BUGGY /* the size of a TM1638's RAM: on a clone whose address wraps, the last two bytes erase the first digit */
#define RAM_BYTES 16
#else
#define RAM_BYTES 14
#endif

static void send_frame(uint8_t command, const uint8_t *data, uint8_t length) {
  PORTB &= ~STB;
  for (uint8_t at = 0; at <= length; at++) {
    SPDR = at == 0 ? command : data[at - 1];
    loop_until_bit_is_set(SPSR, SPIF);
  }
  _delay_us(1);
  PORTB |= STB;
  _delay_us(2);
}

int main(void) {
  PORTB |= STB | _BV(PB5);
  DDRB |= STB | _BV(PB3) | _BV(PB5);
  /* LSB first, mode 3, 250 kHz */
  SPCR = _BV(SPE) | _BV(MSTR) | _BV(DORD) | _BV(CPOL) | _BV(CPHA) | _BV(SPR1);

  uint8_t ram[RAM_BYTES] = {0};
  for (uint8_t grid = 0; grid < 4; grid++) ram[2 * grid] = DIGITS[grid + 1];
  send_frame(0x03, 0, 0);
  send_frame(0x40, 0, 0);
  send_frame(0xC0, ram, RAM_BYTES);
  send_frame(0x8B, 0, 0);
}
