/* Both kinds of bus at about 100 kHz, far inside every limit. The data line is open drain. */
#pragma once

#include <stdbool.h>

/* Takes the words of `hello`. */
bool bus_configure(const char *words);
void bus_serve(const char *tokens);
