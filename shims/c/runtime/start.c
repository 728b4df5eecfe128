// The start and the end of the program.
#include "internal.h"
#include <stdio.h>

static void start_runtime(SEGCHECK_UNUSED int count, char **arguments, SEGCHECK_UNUSED char **environment) {
  segcheck_stack_top = (uintptr_t)arguments;
  segcheck_link_open();
  segcheck_console_open();
  segcheck_catch_signals();
}

// This runs before every constructor: a driver's may set pins, and the C++ library's ties `cout` to `stdout`.
__attribute__((section(".preinit_array"), used)) static void (*const start_entry)(int, char **,
                                                                                  char **) = start_runtime;

__attribute__((destructor(101))) static void stop_runtime(void) {
  fflush(stdout);
  segcheck_catch_up();
  segcheck_flush();
}

#ifdef SEGCHECK_BARE_METAL
// The linker's --wrap sends the call of `main` here. A microcontroller has no exit code, and its timers go on.
int __real_main(int count, char **arguments);

int __wrap_main(int count, char **arguments) {
  __real_main(count, arguments);
  fflush(stdout);
  segcheck_task_end(segcheck_task_current());
  return 0;
}
#endif
