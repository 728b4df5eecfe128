#include "outputs.h"

#include <stddef.h>
#include <string.h>

#include "reply.h"
#include "words.h"

outputs_t outputs;

void outputs_forget(void) { memset(&outputs, 0, sizeof outputs); }

/* Reads a list such as 0,1,-,2. Gives its length, or 0 when it is malformed. */
static uint8_t read_probe_list(const char *text, uint8_t most, probes_t *list, probes_t *all) {
  for (uint8_t count = 0; count < most; text++) {
    uint32_t probe;
    if (*text == '-') text++;
    else if ((text = read_decimal(text, PROBE_COUNT - 1, &probe))) list[count] = (probes_t)1 << probe;
    else return 0;
    *all |= list[count++];
    if (*text != ',') return *text ? 0 : count;
  }
  return 0;
}

void outputs_configure(const char *words) {
  outputs_forget();
  for (const char *word = words, *list; *word; word = next_word(word)) {
    if ((list = VALUE_OF(word, "grids"))) {
      outputs.grid_count = read_probe_list(list, MOST_GRIDS, outputs.grid, &outputs.grids);
    } else if ((list = VALUE_OF(word, "segments"))) {
      outputs.segment_count = read_probe_list(list, MOST_SEGMENTS, outputs.segment, &outputs.segments);
    } else if (IS(word, "common=anode")) outputs.common_anode = true;
    else if (IS(word, "measure=current")) outputs.sense_current = true;
  }
  bool has_bias = __builtin_popcountl(outputs.grids & outputs.segments) <= BIAS_COUNT;
  if (outputs.grid_count && outputs.segment_count && has_bias) return;
  outputs_forget();
  REFUSE("grids= and segments= each take 1 to 16 probes from 0 to 23, and may share 4", NULL);
}

void outputs_bias_as_grids(probes_t pins) {
  uint8_t high = 0, bias = BIAS_FIRST;
  for (probes_t left = outputs.grids & outputs.segments; left; left &= left - 1, bias <<= 1) {
    bool is_grid = pins & left & -left;
    if (is_grid != outputs.common_anode) high |= bias;
  }
  PORTK = high;
}
