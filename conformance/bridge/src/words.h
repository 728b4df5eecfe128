/* Reading the words of a request. */
#pragma once

#include <avr/pgmspace.h>
#include <stdbool.h>
#include <stdint.h>

#define IS(word, literal) (strcmp_P(word, PSTR(literal)) == 0)
#define VALUE_OF(word, key) after_prefix(word, PSTR(key "="))

/* Ends each word of the line with a NUL. The last is followed by an empty word, so the line needs one spare byte. */
void split_words(char *line);
const char *next_word(const char *word);
/* The rest of the word, or NULL when it starts otherwise. */
const char *after_prefix(const char *word, PGM_P prefix);

/* These give the text after the number, or NULL when there is no such number. */
const char *read_hex(const char *text, uint8_t digits, uint16_t *value);
const char *read_decimal(const char *text, uint32_t most, uint32_t *value);

/* Whether the text is just one number, of at most `most`. */
bool is_decimal(const char *text, uint32_t most, uint32_t *value);
