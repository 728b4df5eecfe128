// Requests for pins and time.
#include "internal.h"
#include <stdio.h>
#include <stdlib.h>

static uint64_t request_count, waited_ns, unsent_spin_ns;
/** What has happened since a pin was last written. */
static unsigned quiet_reads;
static uint64_t quiet_since = SEGCHECK_FOREVER;
/** The time as of that many requests. It is used only a few times, so that tasks which only signal let time pass. */
static struct { uint64_t ns, request_count, uses; } known_time;
enum { MOST_USES_OF_A_TIME = 8 };

uint64_t segcheck_request_count(void) { return request_count; }
uint64_t segcheck_waited(void) { return waited_ns; }

const char *segcheck_number(unsigned pin) {
  static char names[256][4];
  if (pin > 255) segcheck_crash("there is no pin %d", (int)pin);
  if (!names[pin][0]) snprintf(names[pin], sizeof names[pin], "%u", pin);
  return names[pin];
}

/** Sends what has been held back: the last store to a register, and the spins since. */
void segcheck_catch_up(void) {
  segcheck_settle();
  if (unsent_spin_ns == 0) return;
  request_count++;
  segcheck_begin_line("delay");
  segcheck_append_number(unsent_spin_ns);
  segcheck_append_number(0);
  unsent_spin_ns = 0;
  segcheck_end_line();
}

void segcheck_begin_request(const char *word) {
  segcheck_stack here;
  segcheck_catch_up();
  request_count++;
  if (!segcheck_blamed_stack) segcheck_walk_stack(&here);
  segcheck_send_stack(segcheck_blamed_stack ? segcheck_blamed_stack : &here);
  segcheck_begin_line(word);
}

static void end_write(const char *pin, const char *state) {
  segcheck_append_word(pin);
  segcheck_append_word(state);
  segcheck_end_line();
  quiet_reads = 0;
  quiet_since = SEGCHECK_FOREVER;
}

void segcheck_pin(const char *pin, const char *state) {
  segcheck_begin_request("pin");
  end_write(pin, state);
}

void segcheck_latch(const char *pin, bool level) {
  segcheck_begin_request("latch");
  end_write(pin, level ? "1" : "0");
}

void segcheck_alias(const char *other, const char *pin) {
  segcheck_begin_line("alias");
  segcheck_append_word(other);
  segcheck_append_word(pin);
  segcheck_end_line();
}

bool segcheck_read(const char *pin) {
  // A task that only polls would be preempted on the board. A frame of key bits is far shorter than this.
  if (++quiet_reads > 100 && !segcheck_is_alone()) segcheck_sleep(0, 0);
  segcheck_begin_request("read");
  segcheck_append_word(pin);
  return segcheck_reply()[0] == '1';
}

uint64_t segcheck_ask_time(void) {
  segcheck_begin_request("time");
  if (segcheck_is_child) return segcheck_end_line(), waited_ns += SEGCHECK_MS;
  known_time.request_count = request_count;
  known_time.uses = MOST_USES_OF_A_TIME;
  return known_time.ns = strtoull(segcheck_reply(), NULL, 10);
}

uint64_t segcheck_known_time(void) {
  segcheck_catch_up();
  if (known_time.request_count != request_count || known_time.uses == 0) return segcheck_ask_time();
  known_time.uses--;
  return known_time.ns;
}

uint64_t segcheck_now(void) {
  const uint64_t now = segcheck_ask_time();
  if (quiet_since == SEGCHECK_FOREVER) quiet_since = now;
  if (segcheck_is_alone() || now - quiet_since < SEGCHECK_MS) return now;
  segcheck_sleep(0, 0);
  return segcheck_ask_time();
}

void segcheck_send_delay(uint64_t ns, uint64_t least) {
  // No run lasts this long, and segcheck counts exactly only up to 2^53.
  const uint64_t longest = 1000000 * SEGCHECK_SECOND;
  segcheck_begin_request("delay");
  segcheck_append_number(ns < longest ? ns : longest);
  if (least < ns && ns < longest) segcheck_append_number(least);
  segcheck_end_line();
  waited_ns += ns;
  if (known_time.request_count + 1 != request_count || known_time.uses == 0) return;
  known_time.ns += ns < longest ? ns : longest;
  known_time.request_count++;
  known_time.uses = MOST_USES_OF_A_TIME;
}

void segcheck_delay(uint64_t ns) {
  if (ns >= SEGCHECK_MS) segcheck_sleep(ns, ns);
  else if (ns > 0) segcheck_send_delay(ns, ns);
  else segcheck_spin(50);
}

void segcheck_spin(uint64_t ns) {
  segcheck_settle();
  waited_ns += ns;
  unsent_spin_ns += ns;
  if (unsent_spin_ns < SEGCHECK_MS) return;
  segcheck_catch_up();
  if (!segcheck_is_alone()) segcheck_sleep(0, 0);
}

void segcheck_yield(void) {
  segcheck_begin_request("yield");
  segcheck_end_line();
  if (!segcheck_is_alone()) segcheck_sleep(0, 0);
}
