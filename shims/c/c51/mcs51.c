// An 8051's registers: quasi-bidirectional ports with STC's modes, timers 0 and 1, and the serial port's output.
#include "segcheck.h"
#include "keil.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TCON = 0x88, TMOD, TL0, TH0 = 0x8C, SCON = 0x98, SBUF, IE = 0xA8, PSW = 0xD0 };
enum { SERIAL_INTERRUPT = 4, TI = 2 };

static uint8_t sfrs[257];
/** A port's number plus one, by its address; and the addresses of its two mode registers. */
static int port_at[256], mode_at[10][2];
static uint8_t used_pins[256];
static void (*handlers[32])(void);
static uint8_t reloads[256];
static bool is_modifying, is_carry_known;

/** An `sfr` or an `sbit`. The driver's variable is only a window on `byte`. */
typedef struct {
  volatile uint8_t *variable, *byte;
  const char *name;
  int index; // -1 for a whole byte
  bool is_named;
} window;

static int address_of(const window *at) {
  return at->byte >= sfrs && at->byte < sfrs + 256 ? (int)(at->byte - sfrs) : 0;
}

static const char *c51_pin(int address, int index) {
  static char names[256][8][5];
  char *name = names[address][index];
  const char port = (char)('0' + port_at[address] - 1), pin = (char)('0' + index);
  if (name[0]) return name;
  memcpy(name, (char[]){'P', port, '.', pin}, 4);
  segcheck_alias((char[]){'P', port, '^', pin, 0}, name);
  return name;
}

static void send_c51_pins(int address, int pins) {
  used_pins[address] |= (uint8_t)pins;
  for (int index = 0; index < 8; index++) {
    if (!(pins >> index & 1)) continue;
    const int *modes = mode_at[port_at[address] - 1];
    const int mode = (sfrs[modes[1]] >> index & 1) << 1 | (sfrs[modes[0]] >> index & 1);
    // Quasi-bidirectional, push-pull, input and open drain.
    static const char *const states[4][2] = {{"0", "up"}, {"0", "1"}, {"z", "z"}, {"0", "z"}};
    segcheck_pin(c51_pin(address, index), states[mode][sfrs[address] >> index & 1]);
  }
}

static void count_cycle(int timer) {
  const int mode = sfrs[TMOD] >> 4 * timer & 7;
  uint8_t *low = &sfrs[TL0 + timer], *high = &sfrs[TH0 + timer];
  if (!(sfrs[TCON] & 0x10 << 2 * timer) || mode > 2 || ++*low != 0) return;
  if (mode == 2) *low = *high;
  else if (++*high != 0) return;
  // Mode 0 is STC's, which reloads all 16 bits. A program for the 13-bit mode reloads them itself.
  if (mode == 0) *low = reloads[TL0 + timer], *high = reloads[TH0 + timer];
  sfrs[TCON] |= (uint8_t)(0x20 << 2 * timer);
}

static void interrupt(int number) {
  static bool is_in_handler;
  const int enabled = 0x80 | 1 << number;
  if (is_in_handler || (sfrs[IE] & enabled) != enabled || !handlers[number]) return;
  // A timer's flag clears itself. The serial port's is the handler's to clear.
  if (number != SERIAL_INTERRUPT) sfrs[TCON] &= (uint8_t)~(0x10 << number);
  is_in_handler = true;
  handlers[number]();
  segcheck_settle();
  is_in_handler = false;
}

/** Runs the timers at 12 MHz, and the interrupts. */
static void pass_cycles(int cycles) {
  segcheck_spin((uint64_t)cycles * SEGCHECK_US);
  for (int timer = 0; timer < 2 && sfrs[TCON]; timer++) {
    for (int cycle = 0; cycle < cycles; cycle++) count_cycle(timer);
    if (sfrs[TCON] & 0x20 << 2 * timer) interrupt(1 + 2 * timer);
  }
  if (sfrs[SCON] & TI) interrupt(SERIAL_INTERRUPT);
}

void segcheck_turn(void) { pass_cycles(8); }
void segcheck_nop(void) { pass_cycles(1); }
void segcheck_modify(SEGCHECK_UNUSED volatile void *variable) { segcheck_settle(), is_modifying = true; }

void segcheck_idle(void) {
  segcheck_settle();
  while (sfrs[IE] & 0x80 && sfrs[IE] & 0x0A && sfrs[TCON] & 0x50) pass_cycles(32);
  segcheck_halt();
}

void segcheck_carry(bool is_set) {
  sfrs[PSW] = (uint8_t)((sfrs[PSW] & 0x7F) | is_set << 7);
  is_carry_known = true;
}

void segcheck_interrupt(int number, void (*handler)(void)) {
  if (number == 5 || number == 12)
    segcheck_lacks("timer-2", "Only timers 0 and 1 interrupt. Add it to segcheck's shims/c/c51/.");
  handlers[number & 31] = handler;
}

static void name_pin(window *at) {
  if (!at->is_named && at->index >= 0) segcheck_alias(at->name, c51_pin(address_of(at), at->index));
  at->is_named = true;
}

static void before_window_load(void *context) {
  window *at = context;
  const int address = address_of(at), pins = at->index < 0 ? 0xFF : 1 << at->index;
  int value = *at->byte;
  if (address == PSW && at->index == 7 && !is_carry_known)
    segcheck_lacks("CY", "The carry is known only after a statement such as x <<= 1. Test the bit itself.");
  if (port_at[address] && !is_modifying) {
    name_pin(at);
    for (int index = 0; index < 8; index++) {
      // Only the chip can pull a pin low, so one that is not in use reads as its latch.
      if (!(pins & value & (at->index < 0 ? used_pins[address] : 0xFF) & 1 << index)) continue;
      if (!(used_pins[address] & 1 << index)) send_c51_pins(address, 1 << index);
      if (!segcheck_read(c51_pin(address, index))) value &= ~(1 << index);
    }
  }
  *at->variable = (uint8_t)(at->index < 0 ? value : value >> at->index & 1);
}

static void after_window_store(void *context) {
  window *at = context;
  const int address = address_of(at), old = *at->byte;
  is_modifying = false;
  *at->byte = (uint8_t)(at->index < 0 ? *at->variable : (old & ~(1 << at->index)) | *at->variable << at->index);
  if (port_at[address]) {
    name_pin(at);
    send_c51_pins(address, at->index < 0 ? old ^ *at->byte : 1 << at->index);
  }
  for (int port = 0x80; address && port < 256; port += 8) {
    const int *modes = port_at[port] ? mode_at[port_at[port] - 1] : NULL;
    if (modes && (modes[0] == address || modes[1] == address)) send_c51_pins(port, old ^ *at->byte);
  }
  reloads[address] = *at->byte;
  if (address == SBUF) segcheck_print((const char *)&sfrs[SBUF], 1), sfrs[SCON] |= TI;
  if (address == PSW) is_carry_known = true;
}

static void open_window(volatile void *variable, const char *name, volatile uint8_t *byte, int index) {
  window *made = malloc(sizeof *made);
  *made = (window){variable, byte, name, index, false};
  segcheck_watch(variable, before_window_load, after_window_store, made);
}

void segcheck_sfr(volatile void *variable, const char *name, int size, int address) {
  if (size != 1) return;
  const int port = name[0] == 'P' && name[1] >= '0' && name[1] <= '9' ? name[1] - '0' : -1;
  if (port >= 0 && !name[2]) port_at[address & 255] = port + 1, sfrs[address & 255] = 0xFF;
  // Nuvoton's PxM2 and Silicon Labs' PxMDOUT do the job of STC's PxM0.
  if (port >= 0 && name[2] == 'M') mode_at[port][name[3] == '1'] = address & 255;
  open_window(variable, name, &sfrs[address & 255], -1);
}

void segcheck_sbit_at(volatile bool *variable, const char *name, int address) {
  open_window(variable, name, &sfrs[address & 0xF8], address & 7);
}

/** The first byte of a Keil `int` is its high one. */
void segcheck_sbit_of(volatile bool *variable, const char *name, volatile void *byte, int size, int index) {
  const window *sfr = segcheck_watched(byte);
  open_window(variable, name, sfr ? sfr->byte : (volatile uint8_t *)byte + size - 1 - index / 8, index % 8);
}
