#pragma once

#include <stdint.h>

/* Lets at least this long pass. */
void wait_us(uint32_t us);
