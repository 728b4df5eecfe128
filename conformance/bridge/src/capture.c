#include "capture.h"

#include "outputs.h"
#include "reply.h"

#define MOST_SAMPLES 640
/* The slowest frame that a sheet allows is 20 ms. */
#define LONGEST_FRAME_TICKS (30000u * TICKS_PER_US)
/* The timer passes its compare value once in 33 ms. */
#define MOST_TIMER_LAPS 4

static sample_t samples[MOST_SAMPLES];
static probes_t stirred;

static void start_timer(void) {
  TCNT1 = 0;
  OCR1A = LONGEST_FRAME_TICKS;
  TIFR1 = _BV(OCF1A);
  TCCR1B = _BV(CS11);
}

static void stop_timer(void) { TCCR1B = 0; }

/* Polls at about 1 MHz. False when the timer has run out first. */
static inline __attribute__((always_inline)) bool await_change(probes_t *levels) {
  do {
    probes_t now = read_probes();
    if (now != *levels) {
      *levels = now;
      return true;
    }
  } while (!(TIFR1 & _BV(OCF1A)));
  return false;
}

/* Several grids are active together only in a key scan, which shows nothing. */
static inline __attribute__((always_inline)) bool await_pulse(probes_t grids, probes_t wanted, sample_t *first) {
  probes_t levels = read_probes(), idle = active_grids(0), active = (levels ^ idle) & grids;
  for (probes_t start = levels; await_change(&levels) && !(TIFR1 & _BV(OCF1A)); stirred |= levels ^ start) {
    uint16_t at = TCNT1;
    probes_t before = active;
    active = (levels ^ idle) & grids;
    if (active == before || !(active & wanted) || !is_single(active)) continue;
    *first = (sample_t){levels, at};
    return true;
  }
  return false;
}

bool capture_await_pulse(probes_t grids, probes_t grid) {
  sample_t first;
  start_timer();
  bool pulsed = await_pulse(grids, grid, &first);
  stop_timer();
  return pulsed || (active_grids(read_probes()) & grids) == grid;
}

/* A chip that scans one grid need not pulse it at all. */
static capture_result_t capture_steady(probes_t grids, uint8_t frames, capture_t *capture) {
  for (uint8_t frame = 0; frame <= frames; frame++) {
    samples[frame] = (sample_t){read_probes(), frame * 1000u * TICKS_PER_US};
    capture->bounds[frame] = &samples[frame];
  }
  return is_single(active_grids(samples[0].levels) & grids) ? CAPTURED : NO_SCAN;
}

static capture_result_t record(probes_t grids, uint8_t frames, capture_t *capture) {
  if (!await_pulse(grids, grids, samples)) return capture_steady(grids, frames, capture);
  probes_t levels = samples[0].levels, anchor = levels & grids;
  bool in_anchor = true;
  uint8_t frame = 0, laps = 0;
  capture->bounds[0] = samples;
  for (sample_t *sample = samples + 1; sample < samples + MOST_SAMPLES; sample++) {
    while (!await_change(&levels)) {
      if (++laps == MOST_TIMER_LAPS) return BROKEN_OFF;
      TIFR1 = _BV(OCF1A);
    }
    sample->at = TCNT1;
    sample->levels = levels;
    bool was_in_anchor = in_anchor;
    in_anchor = (levels & grids) == anchor;
    if (!in_anchor || was_in_anchor) continue;
    capture->bounds[++frame] = sample;
    if (frame == frames) return CAPTURED;
  }
  return BROKEN_OFF;
}

capture_result_t capture_frames(probes_t grids, uint8_t frames, capture_t *capture) {
  stirred = 0;
  start_timer();
  capture_result_t result = record(grids, frames, capture);
  stop_timer();
  capture->stirred = stirred;
  return result;
}

void capture_say_activity(uint16_t ms) {
  probes_t first_probes = read_probes(), probes = 0;
  uint8_t first_inputs = PINK, inputs = 0;
  for (; ms; ms--) {
    start_timer();
    while (TCNT1 < 1000u * TICKS_PER_US) {
      probes |= read_probes() ^ first_probes;
      inputs |= PINK ^ first_inputs;
    }
  }
  stop_timer();
  SAY(" probes=");
  say_hex(probes, 6);
  SAY(" inputs=");
  say_hex(inputs & KEY_INPUTS, 1);
}
