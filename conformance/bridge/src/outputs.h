/* Which probe watches which output, as the host has told it. */
#pragma once

#include <stdbool.h>

#include "board.h"

#define MOST_GRIDS 16
#define MOST_SEGMENTS 16

typedef struct {
  uint8_t grid_count, segment_count;
  /* One bit each, or none where the chip has no such pin. A pin with both roles is in both lists. */
  probes_t grid[MOST_GRIDS], segment[MOST_SEGMENTS];
  probes_t grids, segments;
  bool common_anode, sense_current;
} outputs_t;

extern outputs_t outputs;

void outputs_forget(void);
void outputs_configure(const char *words);
/* Pulls these shared pins to a GRID's idle level, and the other shared pins to a SEG's. */
void outputs_bias_as_grids(probes_t pins);

/* A GRID sinks and a SEG sources; with common anodes it is the other way round. */
static inline probes_t active_grids(probes_t levels) { return outputs.common_anode ? levels : ~levels; }
static inline probes_t active_segments(probes_t levels) { return ~active_grids(levels); }

static inline bool is_single(probes_t pins) { return pins && !(pins & (pins - 1)); }
