// The constants B0 to B11111111. Each macro doubles the names by adding a digit.
#pragma once

#define SEGCHECK_BITS_1(bits) B##bits##0 = 0b##bits##0, B##bits##1 = 0b##bits##1,
#define SEGCHECK_BITS_2(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_1(bits##0) SEGCHECK_BITS_1(bits##1)
#define SEGCHECK_BITS_3(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_2(bits##0) SEGCHECK_BITS_2(bits##1)
#define SEGCHECK_BITS_4(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_3(bits##0) SEGCHECK_BITS_3(bits##1)
#define SEGCHECK_BITS_5(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_4(bits##0) SEGCHECK_BITS_4(bits##1)
#define SEGCHECK_BITS_6(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_5(bits##0) SEGCHECK_BITS_5(bits##1)
#define SEGCHECK_BITS_7(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_6(bits##0) SEGCHECK_BITS_6(bits##1)
#define SEGCHECK_BITS_8(bits) SEGCHECK_BITS_1(bits) SEGCHECK_BITS_7(bits##0) SEGCHECK_BITS_7(bits##1)

enum { SEGCHECK_BITS_8() };
