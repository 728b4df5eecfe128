// POSIX threads, and so std::thread, as tasks that run in turn.
#include "segcheck.h"
#include <pthread.h>
#include <stdlib.h>

typedef struct thread {
  segcheck_task *task;
  void *(*entry)(void *);
  void *value; // its argument, and then its result
  struct thread *next;
} thread;

static thread *threads;

static void run_thread(void *argument) {
  thread *self = argument;
  self->value = self->entry(self->value);
}

int pthread_create(pthread_t *id, SEGCHECK_UNUSED const pthread_attr_t *attributes, void *(*entry)(void *),
                   void *argument) {
  thread *made = malloc(sizeof *made);
  *made = (thread){segcheck_task_start(run_thread, made), entry, argument, threads};
  threads = made;
  *id = (pthread_t)made;
  return 0;
}

int pthread_join(pthread_t id, void **result) {
  segcheck_wait(segcheck_task_ended, ((thread *)id)->task, SEGCHECK_FOREVER);
  if (result) *result = ((thread *)id)->value;
  return 0;
}

int pthread_detach(SEGCHECK_UNUSED pthread_t id) { return 0; }

int pthread_cancel(pthread_t id) {
  segcheck_task_end(((thread *)id)->task);
  return 0;
}

void pthread_exit(void *result) {
  for (thread *each = threads; each; each = each->next)
    if (each->task == segcheck_task_current()) each->value = result;
  for (;;) segcheck_task_end(segcheck_task_current());
}

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  while (pthread_mutex_trylock(mutex) != 0) segcheck_sleep(100 * SEGCHECK_US, 0);
  return 0;
}
