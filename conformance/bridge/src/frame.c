#include "frame.h"

#include <string.h>

typedef struct {
  uint16_t values[MOST_GRIDS];
  uint8_t count;
} sorted_t;

static void insert(sorted_t *sorted, uint16_t value) {
  uint8_t at = sorted->count++;
  for (; at && sorted->values[at - 1] > value; at--) sorted->values[at] = sorted->values[at - 1];
  sorted->values[at] = value;
}

static uint16_t median(const sorted_t *sorted) { return sorted->count ? sorted->values[(sorted->count - 1) / 2] : 0; }

/* The first sample in which these pins differ from those of `start`. */
static const sample_t *end_of_run(const sample_t *start, const sample_t *end, probes_t pins) {
  const sample_t *sample = start + 1;
  while (sample < end && !((sample->levels ^ start->levels) & pins)) sample++;
  return sample;
}

/*
 * A segment that is active for a moment is the last grid's data dying away. One that is active for an eighth of the
 * pulse is lit, since a chip may dim with its SEG pins instead.
 */
static probes_t lit_in_pulse(const sample_t *start, const sample_t *end, probes_t segments) {
  uint16_t shortest = (uint16_t)(end->at - start->at) / 12;
  if (shortest < GLITCH_TICKS) shortest = GLITCH_TICKS;
  probes_t lit = 0;
  for (const sample_t *sample = start; sample < end; sample++) {
    if (duration(sample) >= shortest) lit |= active_segments(sample->levels);
  }
  return lit & segments;
}

static uint16_t ticks_lit(const sample_t *start, const sample_t *end, probes_t lit) {
  uint16_t ticks = 0;
  for (const sample_t *sample = start; sample < end; sample++) {
    if ((active_segments(sample->levels) & lit) == lit) ticks += duration(sample);
  }
  return ticks;
}

static uint8_t grid_on(probes_t probe) {
  uint8_t grid = 0;
  while (outputs.grid[grid] != probe) grid++;
  return grid;
}

void frame_decode(const sample_t *start, const sample_t *end, probes_t grids, frame_t *frame) {
  sorted_t lit_ticks = {.count = 0}, slots = {.count = 0};
  uint16_t last_start = 0;
  memset(frame, 0, sizeof *frame);
  for (const sample_t *pulse = start, *after; pulse < end; pulse = after) {
    after = end_of_run(pulse, end, grids);
    probes_t active = active_grids(pulse->levels) & grids;
    if (!is_single(active) || (uint16_t)(after->at - pulse->at) < GLITCH_TICKS) continue;
    uint8_t grid = grid_on(active);
    probes_t lit = lit_in_pulse(pulse, after, outputs.segments & ~grids);
    frame->lit[grid] |= lit;
    if (memchr(frame->order, grid, frame->pulse_count)) continue;
    if (lit) insert(&lit_ticks, ticks_lit(pulse, after, lit));
    /* A key slot may follow the last grid, so only a step upwards measures the slot. */
    int8_t step = frame->pulse_count ? grid - frame->order[frame->pulse_count - 1] : 0;
    if (step > 0) insert(&slots, (uint16_t)(pulse->at - last_start) / step);
    frame->order[frame->pulse_count++] = grid;
    last_start = pulse->at;
  }
  frame->lit_ticks = median(&lit_ticks);
  frame->slot_ticks = median(&slots);
}

/* The longest time for which one of these pins was active, and none of the others. */
static uint16_t widest_pulse(const sample_t *start, const sample_t *end, probes_t pins) {
  uint16_t widest = 0;
  for (const sample_t *pulse = start, *after; pulse < end; pulse = after) {
    after = end_of_run(pulse, end, pins);
    uint16_t width = after->at - pulse->at;
    if (is_single(active_grids(pulse->levels) & pins) && width > widest) widest = width;
  }
  return widest;
}

/*
 * An open-drain SEG never pulls against a GRID's bias. One that drives both ways does, but in other grids' turns or
 * for a time unlike theirs.
 */
probes_t frame_shared_grids(const sample_t *start, const sample_t *end) {
  probes_t shared = outputs.grids & outputs.segments, plain = outputs.grids & ~shared, grids = 0;
  for (const sample_t *sample = start; sample < end; sample++) {
    probes_t active = active_grids(sample->levels);
    if ((active & plain) && duration(sample) >= GLITCH_TICKS) shared &= ~active;
  }
  uint16_t usual = widest_pulse(start, end, plain), slack = usual / 16 + GLITCH_TICKS;
  for (; shared; shared &= shared - 1) {
    probes_t pin = shared & -shared;
    uint16_t width = widest_pulse(start, end, pin);
    if (width >= GLITCH_TICKS && (!usual || ticks_apart(width, usual) <= slack)) grids |= pin;
  }
  return grids;
}
