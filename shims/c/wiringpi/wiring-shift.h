// wiringShift.h. A program that does not include it may use these names for itself.
#pragma once
#include "segcheck.h"

#define LSBFIRST 0
#define MSBFIRST 1

SEGCHECK_BEGIN_C
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);
SEGCHECK_END_C
