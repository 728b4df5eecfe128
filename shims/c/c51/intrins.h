// Keil's intrinsic functions.
#pragma once

#define _nop_() segcheck_nop()
#define _crol_(value, by) ((unsigned char)((unsigned char)(value)*0x101 << ((by)&7) >> 8))
#define _cror_(value, by) ((unsigned char)((unsigned char)(value)*0x101 >> ((by)&7)))
#define _testbit_(flag) ((flag) ? ((flag) = 0, 1) : 0)
