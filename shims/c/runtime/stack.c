// Call stacks, as addresses. The program is linked at a fixed address, so they are the same in every run.
#include "internal.h"
#include <string.h>
#include <unwind.h>

extern const char __executable_start[], __etext[];

uintptr_t segcheck_stack_top;
const segcheck_stack *segcheck_blamed_stack;

static void add_frame(segcheck_stack *stack, uintptr_t address) {
  if (address >= (uintptr_t)__executable_start && address < (uintptr_t)__etext) stack->frames[stack->depth++] = address;
}

static _Unwind_Reason_Code add_unwound_frame(struct _Unwind_Context *context, void *into) {
  segcheck_stack *stack = into;
  int was_interrupted = 0;
  const uintptr_t address = _Unwind_GetIPInfo(context, &was_interrupted);
  add_frame(stack, was_interrupted ? address : address - 1);
  return stack->depth < SEGCHECK_MOST_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

/** This is slow, but it sees through signal handlers and the C library. */
void segcheck_unwind_stack(segcheck_stack *stack) {
  stack->depth = 0;
  _Unwind_Backtrace(add_unwound_frame, stack);
}

void segcheck_walk_stack(segcheck_stack *stack) {
#if defined(__x86_64__) || defined(__aarch64__)
  // A frame holds its caller's frame and then the return address. The byte before that belongs to the call's line.
  stack->depth = 0;
  const uintptr_t *frame = __builtin_frame_address(0);
  while (stack->depth < SEGCHECK_MOST_FRAMES) {
    const uintptr_t caller = frame[0];
    if (caller <= (uintptr_t)frame || caller + 2 * sizeof caller > segcheck_stack_top || caller >= segcheck_stack_top)
      break;
    frame = (const uintptr_t *)caller;
    add_frame(stack, frame[1] - 1);
  }
#else
  segcheck_unwind_stack(stack);
#endif
}

enum { STACK_SLOTS = 1 << 16, MOST_STACKS = STACK_SLOTS / 2 };

/** The stacks that have a number, which is their index. A slot holds that number plus one. */
static segcheck_stack numbered_stacks[MOST_STACKS];
static unsigned stack_slots[STACK_SLOTS];
static unsigned stack_count;

static unsigned *slot_of_stack(const segcheck_stack *stack) {
  uint32_t hash = 0;
  for (unsigned at = 0; at < stack->depth; at++) hash = (hash ^ (uint32_t)stack->frames[at]) * 0x9E3779B1u;
  for (unsigned at = hash >> 16;; at = (at + 1) % STACK_SLOTS) {
    if (stack_slots[at] == 0) return &stack_slots[at];
    const segcheck_stack *known = &numbered_stacks[stack_slots[at] - 1];
    if (known->depth == stack->depth && !memcmp(known->frames, stack->frames, stack->depth * sizeof(uintptr_t)))
      return &stack_slots[at];
  }
}

void segcheck_send_stack(const segcheck_stack *stack) {
  static unsigned last_sent;
  if (stack->depth == 0) return;
  unsigned *slot = slot_of_stack(stack);
  if (*slot != 0) {
    if (*slot == last_sent) return;
    segcheck_begin_line("at");
    segcheck_append_number(*slot - 1);
  } else {
    const bool has_room = stack_count < MOST_STACKS;
    segcheck_begin_line(has_room ? "stack" : "at");
    if (has_room) {
      segcheck_append_number(stack_count);
      numbered_stacks[stack_count] = *stack;
      *slot = ++stack_count;
    }
    for (unsigned at = 0; at < stack->depth; at++) segcheck_append_hex(at == 0 ? " 0x" : "\t0x", stack->frames[at]);
  }
  last_sent = *slot;
  segcheck_end_line();
}
