// What the build turns Keil's keywords into. It comes before every file, so it declares no name that a driver might.
#pragma once

// The build narrows the plain word for this type.
typedef __typeof__(0) segcheck_int;

void segcheck_sfr(volatile void *variable, const char *name, segcheck_int size, segcheck_int address);
void segcheck_sbit_at(volatile _Bool *variable, const char *name, segcheck_int address);
void segcheck_sbit_of(volatile _Bool *variable, const char *name, volatile void *byte, segcheck_int size,
                      segcheck_int index);
void segcheck_interrupt(segcheck_int number, void (*handler)(void));
/** The next load is part of a read-modify-write instruction. */
void segcheck_modify(volatile void *variable);
void segcheck_carry(_Bool is_set);
/** A turn of a loop, and a NOP. Both let time pass, because an 8051's delays are made of them. */
void segcheck_turn(void);
void segcheck_nop(void);
/** An empty loop for ever. */
void segcheck_idle(void);
