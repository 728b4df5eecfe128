// Registers that work in plain C, even through a saved pointer.
//
// The driver is compiled with -fsanitize=thread, which makes the compiler call __tsan_readN or __tsan_writeN before
// each load and store. The sanitizer's library is not linked: these functions take its place. A hook runs before its
// store, so the shim hears of the store at the next hook or request.
#include "internal.h"
#include <string.h>

typedef struct {
  const volatile void *address;
  segcheck_access before_load, after_store;
  void *context;
} watch;

enum { WATCH_SLOTS = 1 << 15 };

static watch watches[WATCH_SLOTS];
static const watch *stored;
static segcheck_stack stored_at;

static watch *slot_of_address(const volatile void *address) {
  size_t at = (uintptr_t)address % WATCH_SLOTS;
  while (watches[at].address && watches[at].address != address) at = (at + 127) % WATCH_SLOTS;
  return &watches[at];
}

void segcheck_watch(const volatile void *address, segcheck_access before_load, segcheck_access after_store,
                    void *context) {
  static unsigned count;
  if (++count == WATCH_SLOTS) segcheck_lacks("registers", "The program declares too many. Name fewer files.");
  *slot_of_address(address) = (watch){address, before_load, after_store, context};
}

void *segcheck_watched(const volatile void *address) { return slot_of_address(address)->context; }

void segcheck_settle(void) {
  if (!stored) return;
  const watch *target = stored;
  const segcheck_stack stack = stored_at;
  stored = NULL;
  segcheck_blamed_stack = &stack;
  target->after_store(target->context);
  segcheck_blamed_stack = NULL;
}

/** A loop that only reads variables is waiting for an interrupt to change one. */
static void give_way_if_polling(void) {
  static uint64_t loads, requests;
  if (++loads % 1024 != 0) return;
  if (requests == segcheck_request_count() && !segcheck_is_alone()) segcheck_yield();
  requests = segcheck_request_count();
}

static void before_load(const void *address) {
  segcheck_settle();
  give_way_if_polling();
  const watch *target = slot_of_address(address);
  if (target->before_load) target->before_load(target->context);
}

static void before_store(const void *address) {
  segcheck_settle();
  const watch *target = slot_of_address(address);
  if (!target->after_store) return;
  segcheck_walk_stack(&stored_at);
  stored = target;
}

#define ACCESS_HOOKS(bytes)                                                                                            \
  void __tsan_read##bytes(void *address) { before_load(address); }                                                     \
  void __tsan_write##bytes(void *address) { before_store(address); }                                                   \
  void __tsan_unaligned_read##bytes(void *address) { before_load(address); }                                           \
  void __tsan_unaligned_write##bytes(void *address) { before_store(address); }
ACCESS_HOOKS(1)
ACCESS_HOOKS(2)
ACCESS_HOOKS(4)
ACCESS_HOOKS(8)
ACCESS_HOOKS(16)

// The sanitizer's other hooks have nothing to watch. Its atomics can be plain, because one task runs at a time.
#define IDLE_HOOK(name)                                                                                                \
  void segcheck_hook_##name(void) __asm__("__tsan_" #name);                                                            \
  void segcheck_hook_##name(void) {}
IDLE_HOOK(init)
IDLE_HOOK(func_entry)
IDLE_HOOK(func_exit)
IDLE_HOOK(read_range)
IDLE_HOOK(write_range)
IDLE_HOOK(vptr_read)
IDLE_HOOK(vptr_update)
IDLE_HOOK(atomic_thread_fence)
IDLE_HOOK(atomic_signal_fence)

void *__tsan_memcpy(void *to, const void *from, size_t size) { return memcpy(to, from, size); }
void *__tsan_memmove(void *to, const void *from, size_t size) { return memmove(to, from, size); }
void *__tsan_memset(void *to, int byte, size_t size) { return memset(to, byte, size); }

#define ATOMIC_HOOK(bits, name, result)                                                                                \
  uint##bits##_t segcheck_atomic##bits##_##name(uint##bits##_t *,                                                      \
                                                uint##bits##_t) __asm__("__tsan_atomic" #bits "_" #name);              \
  uint##bits##_t segcheck_atomic##bits##_##name(uint##bits##_t *at, SEGCHECK_UNUSED uint##bits##_t operand) {          \
    const uint##bits##_t old = *at;                                                                                    \
    if ((uint##bits##_t)(result) != old) *at = (result);                                                               \
    return old;                                                                                                        \
  }
#define ATOMIC_HOOKS(bits)                                                                                             \
  ATOMIC_HOOK(bits, load, old + 0)                                                                                     \
  ATOMIC_HOOK(bits, store, operand)                                                                                    \
  ATOMIC_HOOK(bits, exchange, operand)                                                                                 \
  ATOMIC_HOOK(bits, fetch_add, old + operand)                                                                          \
  ATOMIC_HOOK(bits, fetch_sub, old - operand)
ATOMIC_HOOKS(8)
ATOMIC_HOOKS(16)
ATOMIC_HOOKS(32)
ATOMIC_HOOKS(64)
