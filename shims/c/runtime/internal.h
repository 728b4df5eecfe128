// What the runtime's own files share.
#pragma once
#include "segcheck.h"

enum { SEGCHECK_MOST_FRAMES = 16 };

typedef struct {
  unsigned depth;
  uintptr_t frames[SEGCHECK_MOST_FRAMES];
} segcheck_stack;

// link.c
void segcheck_link_open(void);
/** Starts a line. The CPU tick stays out of the buffer until `segcheck_end_line`. */
void segcheck_begin_line(const char *word);
void segcheck_append(const char *text);
void segcheck_append_word(const char *word);
void segcheck_append_number(uint64_t value);
void segcheck_append_hex(const char *prefix, uint64_t value);
void segcheck_append_escaped(const char *text, size_t length);
void segcheck_end_line(void);
bool segcheck_is_mid_line(void);
void segcheck_flush(void);
/** Ends the line and waits for its reply, which lasts until the next one. */
const char *segcheck_reply(void);

// stack.c
/** The high end of the running task's stack. */
extern uintptr_t segcheck_stack_top;
/** While it is set, requests are blamed on it and not on their callers. */
extern const segcheck_stack *segcheck_blamed_stack;
void segcheck_walk_stack(segcheck_stack *stack);
void segcheck_unwind_stack(segcheck_stack *stack);
void segcheck_send_stack(const segcheck_stack *stack);

// requests.c
/** Starts a request that lets time pass, after whatever must come before it. */
void segcheck_begin_request(const char *word);
void segcheck_send_delay(uint64_t ns, uint64_t least);
uint64_t segcheck_ask_time(void);
/** The time, with no request if only delays have passed since it was last asked for. */
uint64_t segcheck_known_time(void);
void segcheck_catch_up(void);

// tasks.c
bool segcheck_is_alone(void);

// signals.c
void segcheck_catch_signals(void);
void segcheck_report_busy(void);

// console.c
void segcheck_console_open(void);

// A forked child, which has no link. See fork.c.
extern bool segcheck_is_child;
void segcheck_child_line(const char *word);
