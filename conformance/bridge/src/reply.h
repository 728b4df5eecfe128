/* Building the reply to the request in hand. */
#pragma once

#include <avr/pgmspace.h>
#include <stdint.h>

/* The longest request, line end included, and the most bytes that may be unanswered. */
#define WINDOW 256
/* `r ` is answered by ` HH`. */
#define REPLY_SIZE (WINDOW * 3 / 2 + 1)

#define SAY(literal) say(PSTR(literal))
#define REFUSE(literal, word) refuse(PSTR(literal), word)

/* Starts `ok` in a buffer of REPLY_SIZE bytes. */
void reply_begin(char *buffer);
void say(PGM_P text);
void say_char(char character);
void say_hex(uint32_t value, uint8_t fewest_digits);
/* 875 with 3 decimals is 0.875. */
void say_decimal(uint32_t value, uint8_t decimals);
/* Replaces the reply by `error`, the reason and the offending word, which may be NULL. */
void refuse(PGM_P reason, const char *word);
