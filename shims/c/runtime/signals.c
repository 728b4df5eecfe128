// A driver that crashes, or that computes and never calls.
#include "internal.h"
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <ucontext.h>
#include <unistd.h>

enum { TICK_MS = 20 };

static volatile sig_atomic_t unreported_busy_ms;

static SEGCHECK_NORETURN void end_program(void) {
  segcheck_end_line();
  segcheck_flush();
  _exit(0);
}

void segcheck_halt(void) {
  segcheck_catch_up();
  segcheck_begin_line("halt");
  end_program();
}

static void begin_last_line(const char *word) {
  // Unwinding a damaged stack can fault. The second call then sends the frames that the first had found.
  static segcheck_stack stack;
  static volatile bool has_tried;
  if (!has_tried) {
    has_tried = true;
    segcheck_catch_up();
    segcheck_unwind_stack(&stack);
  }
  segcheck_send_stack(&stack);
  segcheck_begin_line(word);
}

void segcheck_crash(const char *format, ...) {
  static char text[1024];
  va_list values;
  va_start(values, format);
  if (!text[0]) vsnprintf(text, sizeof text, format, values);
  va_end(values);
  begin_last_line("crash ");
  segcheck_append_escaped(text, strlen(text));
  end_program();
}

void segcheck_lacks(const char *name, const char *advice) {
  begin_last_line("lacks");
  segcheck_append_word(name);
  segcheck_append_word(advice);
  end_program();
}

/** The C library's `assert` calls this. */
void __assert_fail(const char *condition, SEGCHECK_UNUSED const char *file, SEGCHECK_UNUSED unsigned line,
                   SEGCHECK_UNUSED const char *function) {
  segcheck_crash("assertion failed: %s", condition);
}

static void on_fault(int number, siginfo_t *details, SEGCHECK_UNUSED void *context) {
  const uintptr_t address = (uintptr_t)details->si_addr;
  const bool is_near_stack = address < segcheck_stack_top && segcheck_stack_top - address < (64u << 20);
  if (number == SIGSEGV && is_near_stack) segcheck_crash("stack overflow (SIGSEGV)");
#ifdef SEGCHECK_BARE_METAL
  // Arm and Xtensa chips keep their peripherals from here up. The program's own memory is far from it.
  if (number == SIGSEGV && address >= 0x3FF00000 && address <= 0xFFFFFFFF) {
    char name[32];
    snprintf(name, sizeof name, "register-0x%08X", (unsigned)address);
    segcheck_lacks(name, "Use the platform's calls or its names of registers, and not an address or a bit band.");
  }
#endif
  if (number == SIGSEGV || number == SIGBUS)
    segcheck_crash("invalid memory access (%s)", number == SIGBUS ? "SIGBUS" : "SIGSEGV");
  if (number == SIGFPE) segcheck_crash("division by zero (SIGFPE)");
  segcheck_crash(number == SIGABRT ? "abort() was called (SIGABRT)" : "illegal instruction (SIGILL)");
}

/** Whether the interrupted code is a ring of jumps and NOPs, which is what `while (1);` compiles to. */
static bool does_nothing(SEGCHECK_UNUSED const ucontext_t *context) {
  enum { LONGEST_RING = 16 };
#if defined(__x86_64__)
  const uint8_t *code = (const uint8_t *)context->uc_mcontext.gregs[REG_RIP];
  for (int step = 0; step < 4 * LONGEST_RING; step++) {
    int32_t distance;
    if (code[0] == 0x90) code += 1;
    else if (code[0] == 0xEB) code += 2 + (int8_t)code[1];
    else if (code[0] == 0xE9) code += 5 + *(int32_t *)memcpy(&distance, code + 1, sizeof distance);
    else return false;
    if (code == (const uint8_t *)context->uc_mcontext.gregs[REG_RIP]) return true;
  }
#elif defined(__aarch64__)
  const uint32_t *code = (const uint32_t *)context->uc_mcontext.pc;
  for (int step = 0; step < LONGEST_RING; step++) {
    if (*code == 0xD503201F) code += 1;
    else if (*code >> 26 == 0x05) code += (int32_t)(*code << 6) >> 6;
    else return false;
    if (code == (const uint32_t *)context->uc_mcontext.pc) return true;
  }
#endif
  return false;
}

void segcheck_report_busy(void) {
  if (unreported_busy_ms == 0) return;
  const int busy_ms = unreported_busy_ms;
  unreported_busy_ms = 0;
  segcheck_stack stack;
  segcheck_unwind_stack(&stack);
  segcheck_send_stack(&stack);
  segcheck_begin_line("busy");
  segcheck_append_number((uint64_t)busy_ms);
  segcheck_end_line();
  segcheck_flush();
}

static void on_tick(SEGCHECK_UNUSED int number, SEGCHECK_UNUSED siginfo_t *details, void *context) {
  static uint64_t requests_at_last_tick;
  if (does_nothing(context)) segcheck_task_end(segcheck_task_current());
  const bool has_called = segcheck_request_count() != requests_at_last_tick;
  requests_at_last_tick = segcheck_request_count();
  if (has_called) return;
  unreported_busy_ms += TICK_MS;
  if (!segcheck_is_mid_line()) segcheck_report_busy();
}

void segcheck_catch_signals(void) {
  static char handler_stack[1 << 17];
  sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
  const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
  struct sigaction fault = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  sigaddset(&fault.sa_mask, SIGPROF);
  for (size_t at = 0; at < sizeof faults / sizeof *faults; at++) sigaction(faults[at], &fault, NULL);

  sigaction(SIGPROF, &(struct sigaction){.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_RESTART}, NULL);
  const struct timeval tick = {.tv_usec = TICK_MS * 1000};
  syscall(SYS_setitimer, ITIMER_PROF, &(struct itimerval){tick, tick}, NULL);
}
