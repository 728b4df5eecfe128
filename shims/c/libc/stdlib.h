// What the boards' C libraries add to this header.
#include_next <stdlib.h>
#include <stdint.h>

// Keil's library for Arm has no itoa, so its programs write one of any form.
#ifndef SEGCHECK_HAS_OWN_ITOA
#ifdef __cplusplus
extern "C" {
#endif
char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
#ifdef __cplusplus
}
#endif
#endif
