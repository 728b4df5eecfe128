#include "words.h"

#include <ctype.h>
#include <stddef.h>
#include <string.h>

void split_words(char *line) {
  char *out = line;
  for (const char *in = line; *in; in++) {
    if (*in != ' ' && *in != '\t') *out++ = *in;
    else if (out > line && out[-1]) *out++ = 0;
  }
  out[0] = out[1] = 0;
}

const char *next_word(const char *word) { return *word ? word + strlen(word) + 1 : word; }

const char *after_prefix(const char *word, PGM_P prefix) {
  size_t length = strlen_P(prefix);
  return strncmp_P(word, prefix, length) == 0 ? word + length : NULL;
}

const char *read_hex(const char *text, uint8_t digits, uint16_t *value) {
  for (*value = 0; digits; digits--, text++) {
    if (!isxdigit((uint8_t)*text)) return NULL;
    *value = *value << 4 | (*text <= '9' ? *text - '0' : (*text | 0x20) - 'a' + 10);
  }
  return text;
}

const char *read_decimal(const char *text, uint32_t most, uint32_t *value) {
  if (!isdigit((uint8_t)*text)) return NULL;
  for (*value = 0; isdigit((uint8_t)*text); text++) {
    if (*value >= UINT32_MAX / 10) return NULL;
    *value = *value * 10 + (*text - '0');
  }
  return *value <= most ? text : NULL;
}

bool is_decimal(const char *text, uint32_t most, uint32_t *value) {
  const char *rest = read_decimal(text, most, value);
  return rest && !*rest;
}
