#include "link.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <util/crc16.h>

#include "reply.h"
#include "requests.h"
#include "uart.h"
#include "words.h"

#define PREFIX_LENGTH 4 /* "@SS " */
#define SUFFIX_LENGTH 6 /* " *CCCC" */
#define CRC_START 0xFFFF

static char line[WINDOW + 2];
static char kept[KEPT_REPLIES][REPLY_SIZE];
static uint8_t kept_count, next_number;
static bool numbered;
static uint16_t sent_crc;

/* False when the line was too long to keep. */
static bool read_line(void) {
  uint16_t length = 0;
  bool fits = true;
  for (uint8_t byte; (byte = uart_get()) != '\n';) {
    if (length == WINDOW) fits = false;
    else line[length++] = byte ? byte : 0xFF;
  }
  if (length && line[length - 1] == '\r') length--;
  line[length] = 0;
  return fits;
}

/* Takes the framing off a line whose checksum is right, and gives its text. Any other line gives NULL. */
static char *unframe(uint8_t *number) {
  size_t length = strlen(line);
  if (length < PREFIX_LENGTH + SUFFIX_LENGTH || line[0] != '@') return NULL;
  char *suffix = line + length - SUFFIX_LENGTH;
  uint16_t stated_number, stated_crc, crc = CRC_START;
  if (!read_hex(line + 1, 2, &stated_number) || suffix[1] != '*' || !read_hex(suffix + 2, 4, &stated_crc)) return NULL;
  for (const char *at = line; at <= suffix; at++) crc = _crc_xmodem_update(crc, *at);
  if (crc != stated_crc) return NULL;
  *number = stated_number;
  *suffix = 0;
  return line + PREFIX_LENGTH;
}

static void send_char(char character) {
  sent_crc = _crc_xmodem_update(sent_crc, character);
  uart_put(character);
}

static void send_text(const char *text) {
  while (*text) send_char(*text++);
}

static void send_hex(uint16_t value, uint8_t digits) {
  while (digits--) send_char("0123456789ABCDEF"[value >> 4 * digits & 15]);
}

static void send_framed(uint8_t number, const char *text) {
  sent_crc = CRC_START;
  send_char('@');
  send_hex(number, 2);
  send_char(' ');
  send_text(text);
  send_char(' ');
  uint16_t crc = sent_crc;
  send_char('*');
  send_hex(crc, 4);
  send_char('\n');
}

static void serve_plain(bool fits) {
  if (!*line) return;
  numbered = false;
  reply_begin(kept[0]);
  if (fits) serve_request(line);
  else REFUSE("the line is longer than the window", NULL);
  send_text(kept[0]);
  send_char('\n');
}

static void serve_numbered(uint8_t number, const char *words) {
  char *reply = kept[number % KEPT_REPLIES];
  if (IS(words, "hello")) {
    numbered = true;
    kept_count = 0;
    next_number = number;
  }
  if (!numbered) {
    reply_begin(reply);
    REFUSE("the fixture has been reset", NULL);
  } else if (number == next_number) {
    reply_begin(reply);
    serve_request(words);
    next_number++;
    if (kept_count < KEPT_REPLIES) kept_count++;
  } else if ((uint8_t)(next_number - number) > kept_count) {
    return send_framed(next_number, "again");
  }
  send_framed(number, reply);
}

void link_serve_line(void) {
  bool fits = read_line();
  uint8_t number;
  char *text = fits ? unframe(&number) : NULL;
  split_words(text ? text : line);
  if (text) serve_numbered(number, text);
  else if (!numbered || (fits && IS(line, "hello"))) serve_plain(fits);
  else send_framed(next_number, "again");
}
