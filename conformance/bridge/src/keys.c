#include "keys.h"

#include <string.h>
#include <util/delay.h>

#include "board.h"
#include "reply.h"
#include "words.h"

#define MOST_SWITCHES 64

/* Words, as `split_words` leaves them. */
static char known_names[800];

static void pulse(uint8_t pin) {
  _delay_us(1);
  PORTH |= pin;
  _delay_us(1);
  PORTH &= ~pin;
}

static void shift(bool closed) {
  if (closed) PORTH |= KEY_DATA;
  else PORTH &= ~KEY_DATA;
  pulse(KEY_CLOCK);
}

static void set_switches(const bool *closed) {
  for (uint8_t left = MOST_SWITCHES; left; left--) shift(closed && closed[left - 1]);
  pulse(KEY_LATCH);
}

void keys_release(void) { set_switches(NULL); }

void keys_init(void) {
  PORTH = KEY_RETURN;
  DDRH = KEY_DATA | KEY_CLOCK | KEY_LATCH;
  keys_release();
}

/* Counts the clocks that a bit takes to come back. Nothing is latched, so no switch moves. */
uint8_t keys_count_switches(void) {
  for (uint8_t count = 0; count < MOST_SWITCHES; count++) shift(false);
  for (uint8_t count = 0; count <= MOST_SWITCHES; count++) {
    if (PINH & KEY_RETURN) return count;
    shift(true);
  }
  return 0;
}

void keys_forget(void) {
  known_names[0] = 0;
  keys_release();
}

/* Gives the name's place in the list, or the empty word at its end. */
static const char *find(const char *name, uint8_t *index) {
  const char *known = known_names;
  for (*index = 0; *known && strcasecmp(known, name) != 0; ++*index) known = next_word(known);
  return known;
}

void keys_name(const char *names) {
  for (const char *name = names; *name; name = next_word(name)) {
    uint8_t index;
    char *place = (char *)find(name, &index);
    size_t size = strlen(name) + 1;
    if (*place) return REFUSE("two keys have the name", name);
    if (index == MOST_SWITCHES || place + size >= known_names + sizeof known_names) return REFUSE("too many keys", name);
    memcpy(place, name, size);
    place[size] = 0;
  }
}

void keys_hold(const char *names) {
  bool closed[MOST_SWITCHES] = {false};
  for (const char *name = names; *name; name = next_word(name)) {
    uint8_t index;
    if (!*find(name, &index)) return REFUSE("unknown key", name);
    closed[index] = true;
  }
  set_switches(closed);
}
