#include "look.h"

#include <stddef.h>
#include <string.h>
#include <util/delay.h>

#include "current.h"
#include "frame.h"
#include "reply.h"

#define MOST_ATTEMPTS 4
#define BIAS_SETTLE_US 10

static frame_t shown;
/* The pins that acted as grids in `shown`. */
static probes_t grids;
/* The last slot measured, for a chip that pulses only the one grid that has something to show. */
static uint16_t slot_ticks;

typedef enum { SETTLED, FLICKERING, UNREADABLE } scan_t;

/* Finds the present role of the pins that have two, and biases each for it. */
static capture_result_t find_grids(void) {
  probes_t shared = outputs.grids & outputs.segments;
  grids = outputs.grids & ~shared;
  if (!shared) return CAPTURED;
  capture_t capture;
  outputs_bias_as_grids(shared);
  _delay_us(BIAS_SETTLE_US);
  capture_result_t result = capture_frames(grids, 1, &capture);
  /* A chip that skips its dark grids may be pulsing only shared ones. */
  if (result == NO_SCAN && (capture.stirred & shared)) result = capture_frames(shared, 1, &capture);
  if (result == CAPTURED) grids |= frame_shared_grids(capture.bounds[0], capture.bounds[1]);
  outputs_bias_as_grids(grids);
  _delay_us(BIAS_SETTLE_US);
  return result;
}

static bool same_picture(const frame_t *first, const frame_t *second) {
  return first->pulse_count && first->pulse_count == second->pulse_count &&
         ticks_apart(first->lit_ticks, second->lit_ticks) <= GLITCH_TICKS + first->lit_ticks / 32 &&
         memcmp(first->lit, second->lit, sizeof first->lit) == 0;
}

/* Watches two frames, and leaves the second in `shown`. */
static scan_t watch(void) {
  capture_t capture;
  capture_result_t result = find_grids();
  if (result == CAPTURED) result = capture_frames(grids, 2, &capture);
  if (result == BROKEN_OFF) return UNREADABLE;
  if (result == NO_SCAN) {
    memset(&shown, 0, sizeof shown);
    return SETTLED;
  }
  frame_t first;
  frame_decode(capture.bounds[0], capture.bounds[1], grids, &first);
  frame_decode(capture.bounds[1], capture.bounds[2], grids, &shown);
  /* A key scan between two grids can only lengthen a slot. */
  if (first.slot_ticks && first.slot_ticks < shown.slot_ticks) shown.slot_ticks = first.slot_ticks;
  if (shown.slot_ticks) slot_ticks = shown.slot_ticks;
  else if (!slot_ticks) slot_ticks = capture.bounds[2]->at - capture.bounds[1]->at;
  if (same_picture(&first, &shown)) return SETTLED;
  for (uint8_t grid = 0; grid < MOST_GRIDS; grid++) shown.lit[grid] |= first.lit[grid];
  if (!shown.lit_ticks) shown.lit_ticks = first.lit_ticks;
  return FLICKERING;
}

static uint16_t row_of(probes_t lit) {
  uint16_t row = 0;
  for (uint8_t bit = outputs.segment_count; bit--;) row = row << 1 | ((lit & outputs.segment[bit]) != 0);
  return row;
}

static void say_duty(void) {
  uint32_t duty = slot_ticks ? shown.lit_ticks * 10000ul / slot_ticks : 0;
  SAY(" duty=");
  say_decimal(duty < 10000 ? duty : 10000, 4);
}

static void say_level(void) {
  for (uint8_t grid = 0; grid < outputs.grid_count; grid++) {
    if (!shown.lit[grid]) continue;
    return outputs.sense_current ? current_say(grids, outputs.grid[grid], shown.lit[grid]) : say_duty();
  }
}

void look_serve(void) {
  if (!outputs.grid_count) return REFUSE("look needs the set-up line: fixture outputs", NULL);
  scan_t scan = UNREADABLE;
  for (uint8_t attempt = 0; attempt < MOST_ATTEMPTS && scan != SETTLED; attempt++) scan = watch();
  if (scan == UNREADABLE) return REFUSE("the outputs show no steady scan: look for a loose wire", NULL);
  SAY(" lit=");
  for (uint8_t grid = 0; grid < outputs.grid_count; grid++) {
    if (grid) say_char(',');
    say_hex(row_of(shown.lit[grid]), 2);
  }
  if (scan == FLICKERING) SAY(" flicker=1");
  say_level();
}

void look_say_order(void) {
  SAY(" order=");
  for (uint8_t turn = 0; turn < shown.pulse_count; turn++) {
    if (turn) say_char(',');
    say_decimal(shown.order[turn] + 1, 0);
  }
}
