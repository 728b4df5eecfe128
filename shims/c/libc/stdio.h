// The boards' C libraries, newlib and avr-libc, give the exact-width types with this header. Drivers lean on that.
#include_next <stdio.h>
#include <stdint.h>
