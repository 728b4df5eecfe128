#include "wave.h"

#include <avr/interrupt.h>
#include <stddef.h>
#include <util/delay.h>

#include "board.h"
#include "reply.h"
#include "words.h"

/* A step's digit is the levels of BUS_LINES, or has this bit to let go of the data line. */
#define RELEASE_DATA 8
#define MOST_STEPS 40
#define SLOW_STEP_US 3

typedef struct {
  uint8_t port, entry;
} step_t;

/* Steps that follow each other at exact times. */
typedef struct {
  step_t steps[MOST_STEPS];
  uint8_t first_digit, first_cycles;
} burst_t;

void wave_play(const step_t *steps);

static uint8_t port_for(uint8_t digit) {
  return BUS_PULL_UP | (digit & (digit & RELEASE_DATA ? BUS_LINES & ~BUS_DATA : BUS_LINES));
}

/* Reads one slow step, `D`, or a burst, `D:CYCLES,D:CYCLES,D`. Gives the text after it, or NULL. */
static const char *read_burst(const char *text, burst_t *burst) {
  burst->first_cycles = 0;
  for (uint8_t count = 0; count < MOST_STEPS; count++, text++) {
    uint16_t digit;
    uint32_t cycles;
    if (!(text = read_hex(text, 1, &digit))) return NULL;
    if (count == 0) burst->first_digit = digit;
    burst->steps[count] = (step_t){port_for(digit), 0};
    if ((digit & RELEASE_DATA) && (count || *text == ':')) return NULL;
    if (*text != ':') return text;
    if (!(text = read_decimal(text + 1, LONGEST_CYCLES, &cycles)) || !cycles || *text != ',') return NULL;
    if (count == 0) burst->first_cycles = cycles;
    /* What is too short for the player is played as a lone pair of edges. */
    else if (cycles < PLAYER_CYCLES || burst->first_cycles < PLAYER_CYCLES) return NULL;
    burst->steps[count].entry = LONGEST_CYCLES + 1 - cycles;
  }
  return NULL;
}

#define PAIR(cycles)                                                                    \
  case cycles:                                                                          \
    __asm__ volatile("out %0, %1\n.rept %3 - 1\nnop\n.endr\nout %0, %2"                 \
                     :                                                                  \
                     : "I"(_SFR_IO_ADDR(PORTB)), "r"(first), "r"(second), "n"(cycles)); \
    break

static void play_pair(uint8_t first, uint8_t second, uint8_t cycles) {
  switch (cycles) {
    PAIR(1);
    PAIR(2);
    PAIR(3);
    PAIR(4);
    PAIR(5);
    PAIR(6);
  }
}

static void play(const burst_t *burst) {
  if (burst->first_digit & RELEASE_DATA) DDRB &= ~BUS_DATA;
  else if (!(DDRB & BUS_DATA)) {
    /* Take hold of the line at the level it has, so that its first edge is a timed one. */
    if (PINB & BUS_DATA) PORTB |= BUS_DATA;
    DDRB |= BUS_DATA;
  }
  cli();
  if (!burst->first_cycles) PORTB = burst->steps[0].port;
  else if (burst->first_cycles >= PLAYER_CYCLES) wave_play(burst->steps);
  else play_pair(burst->steps[0].port, burst->steps[1].port, burst->first_cycles);
  sei();
  _delay_us(SLOW_STEP_US);
}

void wave_serve(const char *words) {
  burst_t burst;
  for (uint8_t playing = 0; playing < 2; playing++) {
    for (const char *word = words; *word; word = next_word(word)) {
      for (const char *text = word; *text;) {
        if (!(text = read_burst(text, &burst))) return REFUSE("bad wave", word);
        if (playing) play(&burst);
      }
    }
  }
}
