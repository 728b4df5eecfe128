// The C library's sleeps and clocks, in virtual time. The C++ library calls these too.
// They are weak, because firmware may use their names for things of its own.
#include "segcheck.h"
#include <poll.h>
#include <sched.h>
#include <sys/select.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#ifdef SEGCHECK_BARE_METAL
static uint64_t epoch_ns = 0;
#else
static uint64_t epoch_ns = 1735732800 * SEGCHECK_SECOND; // noon UTC on 1 January 2025
#endif

static uint64_t ns_of_timespec(const struct timespec *time) {
  return (uint64_t)time->tv_sec * SEGCHECK_SECOND + (uint64_t)time->tv_nsec;
}

static uint64_t ns_of_timeval(const struct timeval *time) {
  return (uint64_t)time->tv_sec * SEGCHECK_SECOND + (uint64_t)time->tv_usec * SEGCHECK_US;
}

static uint64_t read_clock(clockid_t id) {
  return segcheck_now() + (id == CLOCK_REALTIME || id == CLOCK_REALTIME_COARSE || id == CLOCK_TAI ? epoch_ns : 0);
}

static int sleep_for(uint64_t ns) {
  segcheck_delay(ns);
  return 0;
}

SEGCHECK_WEAK unsigned sleep(unsigned seconds) { return (unsigned)sleep_for(seconds * SEGCHECK_SECOND); }
SEGCHECK_WEAK int usleep(useconds_t us) { return sleep_for(us * SEGCHECK_US); }
SEGCHECK_WEAK int pause(void) { return sleep_for(SEGCHECK_FOREVER); }

SEGCHECK_WEAK int nanosleep(const struct timespec *time, SEGCHECK_UNUSED struct timespec *left) {
  return sleep_for(ns_of_timespec(time));
}

SEGCHECK_WEAK int clock_nanosleep(clockid_t id, int flags, const struct timespec *time,
                                  SEGCHECK_UNUSED struct timespec *left) {
  const uint64_t from = flags & TIMER_ABSTIME ? read_clock(id) : 0;
  return sleep_for(ns_of_timespec(time) > from ? ns_of_timespec(time) - from : 0);
}

SEGCHECK_WEAK int thrd_sleep(const struct timespec *time, struct timespec *left) { return nanosleep(time, left); }

SEGCHECK_WEAK int sched_yield(void) {
  segcheck_yield();
  return 0;
}

SEGCHECK_WEAK int select(int count, fd_set *reads, fd_set *writes, fd_set *errors, struct timeval *timeout) {
  const int ready = pselect(count, reads, writes, errors, &(struct timespec){0}, NULL);
  return ready ? ready : sleep_for(timeout ? ns_of_timeval(timeout) : SEGCHECK_FOREVER);
}

SEGCHECK_WEAK int poll(struct pollfd *files, nfds_t count, int timeout_ms) {
  const int ready = ppoll(files, count, &(struct timespec){0}, NULL);
  return ready ? ready : sleep_for(timeout_ms < 0 ? SEGCHECK_FOREVER : (uint64_t)timeout_ms * SEGCHECK_MS);
}

SEGCHECK_WEAK int clock_gettime(clockid_t id, struct timespec *time) {
  const uint64_t ns = read_clock(id);
  *time = (struct timespec){.tv_sec = (time_t)(ns / SEGCHECK_SECOND), .tv_nsec = (long)(ns % SEGCHECK_SECOND)};
  return 0;
}

SEGCHECK_WEAK int timespec_get(struct timespec *time, int base) { return clock_gettime(CLOCK_REALTIME, time) + base; }

SEGCHECK_WEAK int gettimeofday(struct timeval *time, SEGCHECK_UNUSED void *zone) {
  const uint64_t us = read_clock(CLOCK_REALTIME) / SEGCHECK_US;
  *time = (struct timeval){.tv_sec = (time_t)(us / 1000000), .tv_usec = (suseconds_t)(us % 1000000)};
  return 0;
}

SEGCHECK_WEAK time_t time(time_t *copy) {
  const time_t seconds = (time_t)(read_clock(CLOCK_REALTIME) / SEGCHECK_SECOND);
  if (copy) *copy = seconds;
  return seconds;
}

SEGCHECK_WEAK clock_t clock(void) { return (clock_t)(segcheck_now() / (SEGCHECK_SECOND / CLOCKS_PER_SEC)); }

SEGCHECK_WEAK int clock_settime(SEGCHECK_UNUSED clockid_t id, const struct timespec *time) {
  epoch_ns = ns_of_timespec(time) - segcheck_now();
  return 0;
}

SEGCHECK_WEAK int settimeofday(const struct timeval *time, SEGCHECK_UNUSED const struct timezone *zone) {
  if (time) epoch_ns = ns_of_timeval(time) - segcheck_now();
  return 0;
}
