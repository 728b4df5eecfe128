/* Plays a waveform that the host has composed, exact to the CPU cycle where it asks for that. */
#pragma once

/* The player takes this many cycles for a step, and can stretch it to the longest. */
#define PLAYER_CYCLES 7
#define LONGEST_CYCLES 200

#ifndef __ASSEMBLER__
void wave_serve(const char *words);
#endif
