// Tasks that run in turn, in virtual time. One runs until it waits, so every run takes the same course.
#include "internal.h"
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>

enum { TASK_STACK_BYTES = 1 << 20, TASK_GUARD_BYTES = 1 << 16 };

struct segcheck_task {
  segcheck_task *next; // in a ring
  ucontext_t context;
  char *stack;
  void (*entry)(void *);
  void *argument;
  bool ended, suspended;
  // What it waits for: a condition or a time. It may wake up to `slack` early on the board.
  bool (*ready)(void *);
  void *ready_argument;
  uint64_t wake, slack;
};

static segcheck_task first_task = {.next = &first_task};
static segcheck_task *running = &first_task;
static int holds;

segcheck_task *segcheck_task_current(void) { return running; }
bool segcheck_task_ended(void *task) { return ((segcheck_task *)task)->ended; }
bool segcheck_is_alone(void) { return running->next == running || holds > 0; }
void segcheck_hold_tasks(bool hold) { holds += hold ? 1 : -1; }

/** Lets time pass until some task can run. The running task comes last. */
static segcheck_task *next_task(void) {
  for (;;) {
    const uint64_t now = segcheck_known_time();
    segcheck_task *soonest = NULL, *first = running->next, *task = first;
    do {
      if (task->suspended) continue;
      if (task->wake <= now || (task->ready && task->ready(task->ready_argument))) return task;
      if (!soonest || task->wake < soonest->wake) soonest = task;
    } while ((task = task->next) != first);
    if (!soonest || soonest->wake == SEGCHECK_FOREVER) segcheck_halt();
    const uint64_t wait = soonest->wake - now;
    segcheck_send_delay(wait, wait > soonest->slack ? wait - soonest->slack : 0);
  }
}

static void switch_task(void) {
  segcheck_task *from = running;
  const uintptr_t own_stack_top = segcheck_stack_top;
  running = next_task();
  if (running != from) swapcontext(&from->context, &running->context);
  segcheck_stack_top = own_stack_top;
}

static void block_task(bool (*ready)(void *), void *argument, uint64_t ns, uint64_t least) {
  // A task that only gives way is polling, so it must let time pass.
  const uint64_t now = ns == 0 ? segcheck_ask_time() : segcheck_known_time();
  running->ready = ready;
  running->ready_argument = argument;
  running->wake = ns > SEGCHECK_FOREVER - now ? SEGCHECK_FOREVER : now + ns;
  running->slack = ns - least;
  switch_task();
}

void segcheck_sleep(uint64_t ns, uint64_t least) {
  if (!segcheck_is_alone() || ns == SEGCHECK_FOREVER) block_task(NULL, NULL, ns, least);
  else if (ns > 0) segcheck_send_delay(ns, least);
  else segcheck_yield();
}

bool segcheck_wait(bool (*ready)(void *), void *argument, uint64_t timeout_ns) {
  if (!ready(argument)) block_task(ready, argument, timeout_ns, 0);
  return ready(argument);
}

static void run_task(void) {
  segcheck_stack_top = (uintptr_t)running->stack + TASK_STACK_BYTES;
  running->entry(running->argument);
  segcheck_task_end(running);
}

static segcheck_task *task_before(const segcheck_task *task) {
  segcheck_task *before = running;
  while (before->next != task) before = before->next;
  return before;
}

segcheck_task *segcheck_task_start(void (*entry)(void *), void *argument) {
  segcheck_task *volatile task = calloc(1, sizeof *task);
  task->stack = mmap(NULL, TASK_STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (task->stack == MAP_FAILED) segcheck_crash("there is no memory for another task");
  mprotect(task->stack, TASK_GUARD_BYTES, PROT_NONE);
  task->entry = entry;
  task->argument = argument;
  getcontext(&task->context);
  task->context.uc_stack = (stack_t){.ss_sp = task->stack, .ss_size = TASK_STACK_BYTES};
  makecontext(&task->context, run_task, 0);
  task_before(running)->next = task;
  task->next = running;
  return task;
}

void segcheck_task_end(segcheck_task *task) {
  // A task cannot free the stack that it runs on, so the next one to end does.
  static char *spent_stack;
  if (task->ended) return;
  if (segcheck_is_alone()) segcheck_halt();
  if (spent_stack) munmap(spent_stack, TASK_STACK_BYTES);
  spent_stack = task->stack;
  task->ended = true;
  task_before(task)->next = task->next;
  if (task == running) switch_task();
}

void segcheck_task_suspend(segcheck_task *task, bool suspended) {
  task->suspended = suspended;
  if (suspended && task == running) block_task(NULL, NULL, 0, 0);
}
