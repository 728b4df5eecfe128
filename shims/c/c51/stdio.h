// Keil's stdio.h, whose putchar differs from the standard one. printf goes straight to the console.
#pragma once

#ifndef NULL
#define NULL ((void *)0)
#endif
segcheck_int printf(const char *format, ...);
segcheck_int sprintf(char *into, const char *format, ...);
segcheck_int puts(const char *text);
char putchar(char letter);
