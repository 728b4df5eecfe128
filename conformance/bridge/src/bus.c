#include "bus.h"

#include <stddef.h>
#include <util/delay.h>

#include "board.h"
#include "reply.h"
#include "words.h"

static bool two_wire, msb_first, has_ack;

bool bus_configure(const char *words) {
  bool has_wires = false, has_order = false;
  two_wire = msb_first = has_ack = false;
  for (const char *word = words; *word; word = next_word(word)) {
    if (IS(word, "bus=2")) two_wire = has_wires = true;
    else if (IS(word, "bus=3")) has_wires = true;
    else if (IS(word, "order=msb")) msb_first = has_order = true;
    else if (IS(word, "order=lsb")) has_order = true;
    else if (IS(word, "ack=1")) has_ack = true;
  }
  has_ack &= two_wire;
  return has_wires && has_order;
}

static void set_line(uint8_t line, bool high) {
  if (high) PORTB |= line;
  else PORTB &= ~line;
  _delay_us(2);
}

static void set_data(bool high) {
  if (high) DDRB &= ~BUS_DATA;
  PORTB &= ~BUS_DATA;
  if (!high) DDRB |= BUS_DATA;
  _delay_us(2);
}

static bool data_is_high(void) { return PINB & BUS_DATA; }

static void prepare_bit(bool high) {
  if (PORTB & BUS_CLOCK) set_line(BUS_CLOCK, false);
  set_data(high);
}

/* Gives the data line's level after the rising edge. The clock rests high on three wires and low on two. */
static bool clock_bit(void) {
  set_line(BUS_CLOCK, true);
  bool level = data_is_high();
  _delay_us(1);
  if (two_wire) set_line(BUS_CLOCK, false);
  return level;
}

static void open_frame(void) {
  if (!two_wire) return set_line(BUS_STROBE, false);
  set_data(true);
  set_line(BUS_CLOCK, true);
  set_data(false);
  set_line(BUS_CLOCK, false);
}

static void close_frame(void) {
  if (two_wire) {
    prepare_bit(false);
    set_line(BUS_CLOCK, true);
  } else {
    set_line(BUS_STROBE, true);
  }
  set_data(true);
}

static void write_bits(uint8_t value, uint8_t bits) {
  if (msb_first) value <<= 8 - bits;
  for (; bits; bits--) {
    prepare_bit(value & (msb_first ? 0x80 : 1));
    clock_bit();
    value = msb_first ? value << 1 : value >> 1;
  }
}

/* Sampled before the ninth rising edge, on which some chips already let go. */
static void read_ack(void) {
  prepare_bit(true);
  _delay_us(2);
  bool acknowledged = !data_is_high();
  clock_bit();
  say_char(' ');
  say_char(acknowledged ? 'A' : 'N');
}

static void read_byte(bool acknowledge) {
  uint8_t value = 0;
  if (!two_wire) set_data(true);
  for (uint8_t bit = 0; bit < 8; bit++) {
    prepare_bit(true);
    bool high = clock_bit();
    value = msb_first ? value << 1 | high : value >> 1 | high << 7;
  }
  if (has_ack) {
    prepare_bit(!acknowledge);
    clock_bit();
  }
  say_char(' ');
  say_hex(value, 2);
}

static bool is_sign(const char *token, char sign) { return token[0] == sign && !token[1]; }

/* Gives how many bits 0xHH or 0xHH.n stands for, or 0 when the token is neither. */
static uint8_t read_byte_token(const char *token, uint16_t *value) {
  const char *rest = token[0] == '0' && token[1] == 'x' ? read_hex(token + 2, 2, value) : NULL;
  if (!rest) return 0;
  if (!*rest) return 8;
  return rest[0] == '.' && rest[1] >= '1' && rest[1] <= '7' && !rest[2] ? rest[1] - '0' : 0;
}

void bus_serve(const char *tokens) {
  uint16_t value;
  for (const char *token = tokens; *token; token = next_word(token)) {
    bool known = is_sign(token, '[') || is_sign(token, ']') || is_sign(token, 'r') || read_byte_token(token, &value);
    if (!known) return REFUSE("bad bus token", token);
  }
  for (const char *token = tokens; *token; token = next_word(token)) {
    if (*token == '[') open_frame();
    else if (*token == ']') close_frame();
    else if (*token == 'r') read_byte(is_sign(next_word(token), 'r'));
    else {
      uint8_t bits = read_byte_token(token, &value);
      write_bits(value, bits);
      if (bits == 8 && has_ack) read_ack();
    }
  }
}
