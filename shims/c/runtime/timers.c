// Software timers. Each is a task, so its callback runs only while the others wait.
#include "internal.h"

static bool timer_changed(void *timer) { return ((segcheck_timer *)timer)->changed; }

static void run_timer(void *argument) {
  segcheck_timer *timer = argument;
  for (;;) {
    timer->changed = false;
    const uint64_t now = segcheck_known_time();
    const uint64_t wait = timer->due > now ? timer->due - now : 0;
    if (segcheck_wait(timer_changed, timer, timer->active ? wait : SEGCHECK_FOREVER)) continue;
    // A callback that takes no time makes up the periods that it missed. Any other would starve the tasks.
    const uint64_t woken = segcheck_known_time(), requests = segcheck_request_count();
    do {
      timer->active = timer->period > 0;
      timer->due += timer->period;
      timer->callback(timer->argument);
    } while (timer->active && timer->due <= woken && requests == segcheck_request_count());
  }
}

void segcheck_timer_start(segcheck_timer *timer, uint64_t after, uint64_t period) {
  timer->due = segcheck_ask_time() + after;
  timer->period = period;
  timer->active = timer->changed = true;
  if (!timer->task) timer->task = segcheck_task_start(run_timer, timer);
}

void segcheck_timer_stop(segcheck_timer *timer) {
  timer->active = false;
  timer->changed = true;
}
