/* From samples to what was shown. */
#pragma once

#include "capture.h"
#include "outputs.h"

/* Anything shorter is one grid handing over to the next. The narrowest real pulse is 24 us. */
#define GLITCH_TICKS (8 * TICKS_PER_US)

typedef struct {
  /* The SEG probes that were active in each grid's pulse. */
  probes_t lit[MOST_GRIDS];
  /* The grids that pulsed, as they took their turns. */
  uint8_t order[MOST_GRIDS], pulse_count;
  /* Medians over the grids. 0 when nothing was lit, and when no two pulses gave a slot. */
  uint16_t lit_ticks, slot_ticks;
} frame_t;

static inline uint16_t ticks_apart(uint16_t first, uint16_t second) {
  return first > second ? first - second : second - first;
}

/* Decodes one frame, taking `grids` as the GRID pins. */
void frame_decode(const sample_t *start, const sample_t *end, probes_t grids, frame_t *frame);

/* Which of the pins with two roles acted as grids in a frame that was captured with all of them biased as grids. */
probes_t frame_shared_grids(const sample_t *start, const sample_t *end);
