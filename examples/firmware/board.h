/* What the C examples share: seven-segment digits, serial output and a 20 ms tick. For an Uno at 16 MHz. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

static const uint8_t DIGITS[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

EMPTY_INTERRUPT(TIMER1_COMPA_vect);

static inline void board_begin(void) {
  UBRR0 = 8; /* 115200 baud */
  UCSR0B = _BV(TXEN0);
  OCR1A = F_CPU / 1024 / 50 - 1;
  TCCR1B = _BV(WGM12) | _BV(CS12) | _BV(CS10);
  TIMSK1 = _BV(OCIE1A);
  sei();
}

static inline void await_tick(void) { sleep_mode(); }

static inline void print_char(char c) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = c;
}

static inline void print_key(uint8_t key) {
  for (const char *c = "key "; *c; c++) print_char(*c);
  print_char('0' + key / 10);
  print_char('0' + key % 10);
  print_char('\n');
}
