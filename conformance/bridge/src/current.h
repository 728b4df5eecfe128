/* A segment's current: a bus switch puts the sense resistor on one SEG pin, and the ADC reads it. */
#pragma once

#include "board.h"

void current_init(void);
/* The internal 1.1 V in ADC counts, which shows whether AREF is right. */
uint16_t current_read_bandgap(void);
/* Says `ma=` for one of the segments that are lit in this grid's pulse. */
void current_say(probes_t grids, probes_t grid, probes_t lit);
