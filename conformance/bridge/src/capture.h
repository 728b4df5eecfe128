/* A logic analyser for the probes. */
#pragma once

#include <stdbool.h>

#include "board.h"

#define TICKS_PER_US 2
#define MOST_FRAMES 2

typedef struct {
  probes_t levels;
  uint16_t at;
} sample_t;

/* Frame n runs from bounds[n] up to bounds[n + 1]. Each sample lasts until the next. */
typedef struct {
  const sample_t *bounds[MOST_FRAMES + 1];
  /* The probes that changed while it waited for a first pulse. */
  probes_t stirred;
} capture_t;

typedef enum { CAPTURED, NO_SCAN, BROKEN_OFF } capture_result_t;

/* Records whole frames, each from the start of one grid's pulse to the start of that grid's next. */
capture_result_t capture_frames(probes_t grids, uint8_t frames, capture_t *capture);

/* Waits until this grid alone turns active, or has stayed so for longer than any frame. */
bool capture_await_pulse(probes_t grids, probes_t grid);

/* Watches for this long, and says which probes and key inputs changed. */
void capture_say_activity(uint16_t ms);

static inline uint16_t duration(const sample_t *sample) { return sample[1].at - sample[0].at; }
