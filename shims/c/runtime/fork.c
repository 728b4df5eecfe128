// A forked child must not talk on its parent's link, so it is cut off and runs first. Its sleeps take no time, and
// it is parked once it only waits. If it uses a pin, the run has no verdict, because that traffic would be lost.
#include "internal.h"
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MOST_CHILD_LINES = 10000, CHILD_HEAD_START_SECONDS = 2 };

bool segcheck_is_child;
/** The child writes a byte here if it uses a pin. It closes it by ending, running another program, or parking. */
static int child_pipe[2];

static void refuse_child(void) {
  if (!segcheck_is_child)
    segcheck_lacks("fork", "Only the first process has pins. Use a thread, or keep the program in the foreground.");
  syscall(SYS_write, child_pipe[1], "", 1);
  _exit(0);
}

void segcheck_child_line(const char *word) {
  static unsigned count;
  const char *const on_pins[] = {"pin", "latch", "read", "i2c", "spi"};
  for (size_t at = 0; at < sizeof on_pins / sizeof *on_pins; at++)
    if (!strcmp(word, on_pins[at])) refuse_child();
  if (++count < MOST_CHILD_LINES && strcmp(word, "halt")) return;
  close(child_pipe[1]);
  for (;;) ppoll(NULL, 0, NULL, NULL);
}

/** Only the first process has pins, so it stays in the foreground. */
SEGCHECK_WEAK int daemon(SEGCHECK_UNUSED int keep_folder, SEGCHECK_UNUSED int keep_files) { return 0; }

static int new_pipe[2];

static void before_fork(void) {
  segcheck_catch_up();
  if (pipe2(new_pipe, O_CLOEXEC)) segcheck_crash("there is no file left for a fork");
}

static void after_fork_in_parent(void) {
  struct pollfd child = {.fd = new_pipe[0], .events = POLLIN};
  close(new_pipe[1]);
  ppoll(&child, 1, &(struct timespec){.tv_sec = CHILD_HEAD_START_SECONDS}, NULL);
  close(new_pipe[0]);
  if (child.revents & POLLIN) refuse_child();
}

static void after_fork_in_child(void) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (segcheck_is_child) close(child_pipe[1]);
  close(new_pipe[0]);
  child_pipe[1] = new_pipe[1];
  segcheck_is_child = true;
}

__attribute__((constructor(101))) static void watch_forks(void) {
  pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}
