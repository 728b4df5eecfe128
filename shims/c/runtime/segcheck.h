// What every platform's shim is built on. The requests are those of docs/pin-protocol.md.
#pragma once
#include <stddef.h>
#include <stdint.h>

// A C program may have a `bool` of its own, unless its platform includes <stdbool.h>.
#ifndef __cplusplus
#pragma push_macro("bool")
#undef bool
#define bool _Bool
#endif

#ifdef __cplusplus
#define SEGCHECK_BEGIN_C extern "C" {
#define SEGCHECK_END_C }
#else
#define SEGCHECK_BEGIN_C
#define SEGCHECK_END_C
#endif

#define SEGCHECK_WEAK __attribute__((weak))
#define SEGCHECK_NORETURN __attribute__((noreturn))
#define SEGCHECK_UNUSED __attribute__((unused))
#define SEGCHECK_US UINT64_C(1000)
#define SEGCHECK_MS UINT64_C(1000000)
#define SEGCHECK_SECOND UINT64_C(1000000000)
#define SEGCHECK_FOREVER UINT64_MAX

SEGCHECK_BEGIN_C

// Pins. A state is "0", "1", "z", "up" or "down".
const char *segcheck_number(unsigned pin);
void segcheck_pin(const char *pin, const char *state);
void segcheck_latch(const char *pin, bool level);
void segcheck_alias(const char *other, const char *pin);
bool segcheck_read(const char *pin);

// Time, in nanoseconds.
uint64_t segcheck_now(void);
/** Waits on the CPU. Other tasks run meanwhile only if it lasts 1 ms or more. */
void segcheck_delay(uint64_t ns);
/** Counts time that the platform does not promise, such as a NOP's. */
void segcheck_spin(uint64_t ns);
/** The sum of all delays and spins, which can be read without a request. */
uint64_t segcheck_waited(void);
/** One turn of an idle loop. */
void segcheck_yield(void);
/** How many requests have let time pass. */
uint64_t segcheck_request_count(void);

// The console, and ways to end.
void segcheck_print(const char *text, size_t length);
SEGCHECK_NORETURN void segcheck_halt(void);
SEGCHECK_NORETURN void segcheck_crash(const char *format, ...);
SEGCHECK_NORETURN void segcheck_lacks(const char *name, const char *advice);

// Hardware controllers.
typedef struct {
  const char *scl, *sda;
  uint32_t hz;
} segcheck_i2c;
typedef enum { SEGCHECK_I2C_OK, SEGCHECK_I2C_ADDRESS_NACK, SEGCHECK_I2C_DATA_NACK } segcheck_i2c_result;
void segcheck_i2c_start(const segcheck_i2c *bus);
void segcheck_i2c_stop(const segcheck_i2c *bus);
bool segcheck_i2c_put(const segcheck_i2c *bus, uint8_t byte);
uint8_t segcheck_i2c_get(const segcheck_i2c *bus, bool ack);
/** A START, a 7-bit address and the bytes. A NACK ends the transfer with a STOP, whatever `stop` says. */
segcheck_i2c_result segcheck_i2c_write(const segcheck_i2c *bus, uint8_t address, const uint8_t *bytes, size_t count,
                                       bool stop);
segcheck_i2c_result segcheck_i2c_read(const segcheck_i2c *bus, uint8_t address, uint8_t *bytes, size_t count,
                                      bool stop);

typedef struct {
  const char *sck, *mosi, *miso; // "-" for none
  uint32_t hz;
  uint8_t mode;
  bool lsb_first;
} segcheck_spi;
/** Either buffer may be null. With no bytes, the clock only goes to its idle level. */
void segcheck_spi_transfer(const segcheck_spi *bus, const uint8_t *out, uint8_t *in, size_t count);

// Tasks, which run in turn.
typedef struct segcheck_task segcheck_task;
segcheck_task *segcheck_task_start(void (*entry)(void *), void *argument);
segcheck_task *segcheck_task_current(void);
/** A task that ends itself does not return. When the last one ends, the program halts. */
void segcheck_task_end(segcheck_task *task);
bool segcheck_task_ended(void *task);
void segcheck_task_suspend(segcheck_task *task, bool suspended);
/** Keeps the other tasks from running, as a critical section does. Calls nest. */
void segcheck_hold_tasks(bool hold);
/** Lets other tasks run for `ns`, of which the platform promises `least`. */
void segcheck_sleep(uint64_t ns, uint64_t least);
/** Lets other tasks run until `ready(argument)`, and gives false if the time ran out first. */
bool segcheck_wait(bool (*ready)(void *), void *argument, uint64_t timeout_ns);

/** A software timer. Set `callback` and `argument`, and clear the rest. */
typedef struct {
  void (*callback)(void *);
  void *argument;
  uint64_t due, period;
  bool active, changed;
  segcheck_task *task;
} segcheck_timer;
/** A period of 0 fires once. */
void segcheck_timer_start(segcheck_timer *timer, uint64_t after, uint64_t period);
void segcheck_timer_stop(segcheck_timer *timer);

// Registers: plain variables whose loads and stores call a shim. Either function may be null.
typedef void (*segcheck_access)(void *context);
void segcheck_watch(const volatile void *address, segcheck_access before_load, segcheck_access after_store,
                    void *context);
/** The context of a watched address, or null. */
void *segcheck_watched(const volatile void *address);
/** Acts on the driver's last store. A shim calls it before it looks at a register. */
void segcheck_settle(void);

SEGCHECK_END_C

#ifndef __cplusplus
#pragma pop_macro("bool")
#endif
