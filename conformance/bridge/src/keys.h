/* The key board: one analogue switch for each key, on a chain of shift registers. */
#pragma once

#include <stdint.h>

void keys_init(void);
/* How many switches the chain has; 0 when no key board is fitted. */
uint8_t keys_count_switches(void);
void keys_forget(void);
/* Gives these names to the next switches. */
void keys_name(const char *names);
void keys_hold(const char *names);
void keys_release(void);
