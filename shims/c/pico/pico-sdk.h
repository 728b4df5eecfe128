// The Raspberry Pi Pico SDK, without PIO.
#pragma once
#include "segcheck.h"
#include <assert.h>
#include <stdbool.h>

typedef unsigned int uint;
typedef uint64_t absolute_time_t;
enum { PICO_OK = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2 };
#define PICO_DEFAULT_LED_PIN 25
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
#define PICO_DEFAULT_SPI_RX_PIN 16
#define PICO_DEFAULT_SPI_CSN_PIN 17
#define PICO_DEFAULT_SPI_SCK_PIN 18
#define PICO_DEFAULT_SPI_TX_PIN 19
#define GPIO_IN 0
#define GPIO_OUT 1
#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((b) > (a) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#define hard_assert assert
#define bi_decl(...)
#define __not_in_flash_func(name) name
#define __time_critical_func(name) name
#define __force_inline inline
#define panic segcheck_crash
#define tight_loop_contents() segcheck_yield()
#define __wfi() segcheck_yield()
#define save_and_disable_interrupts() (segcheck_hold_tasks(true), 0u)
#define restore_interrupts(state) ((void)(state), segcheck_hold_tasks(false))
typedef int critical_section_t;
#define critical_section_init(section) ((void)(section))
#define critical_section_enter_blocking(section) segcheck_hold_tasks(true)
#define critical_section_exit(section) segcheck_hold_tasks(false)
enum { GPIO_IRQ_LEVEL_LOW = 1, GPIO_IRQ_LEVEL_HIGH = 2, GPIO_IRQ_EDGE_FALL = 4, GPIO_IRQ_EDGE_RISE = 8 };

typedef enum gpio_function {
  GPIO_FUNC_NULL,
  GPIO_FUNC_SPI,
  GPIO_FUNC_UART,
  GPIO_FUNC_I2C,
  GPIO_FUNC_PWM,
  GPIO_FUNC_SIO
} gpio_function_t;

typedef struct repeating_timer repeating_timer_t;
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *);
struct repeating_timer {
  segcheck_timer timer;
  repeating_timer_callback_t callback;
  void *user_data;
};

SEGCHECK_BEGIN_C
void gpio_init(uint pin);
void gpio_set_function(uint pin, gpio_function_t function);
void gpio_set_dir(uint pin, bool is_output);
void gpio_set_pulls(uint pin, bool up, bool down);
void gpio_put(uint pin, bool level);
void gpio_put_masked(uint32_t pins, uint32_t levels);
void gpio_init_mask(uint32_t pins);
void gpio_xor_mask(uint32_t pins);
void gpio_set_dir_masked(uint32_t pins, uint32_t outs);
bool gpio_get(uint pin);
bool gpio_get_out_level(uint pin);
bool gpio_is_dir_out(uint pin);
bool add_repeating_timer_us(int64_t us, repeating_timer_callback_t callback, void *data, repeating_timer_t *timer);
bool cancel_repeating_timer(repeating_timer_t *timer);
void multicore_launch_core1(void (*entry)(void));
static inline bool stdio_init_all(void) { return true; }
static inline bool stdio_usb_init(void) { return true; }
static inline bool stdio_usb_connected(void) { return true; }
static inline void sleep_us(uint64_t us) { segcheck_delay(us * SEGCHECK_US); }
static inline void sleep_ms(uint32_t ms) { segcheck_delay(ms * SEGCHECK_MS); }
static inline uint64_t time_us_64(void) { return segcheck_now() / SEGCHECK_US; }
static inline void sleep_until(absolute_time_t time) {
  while (time_us_64() < time) {}
}
static inline int getchar_timeout_us(uint32_t us) { return sleep_us(us), PICO_ERROR_TIMEOUT; }
SEGCHECK_END_C

#define gpio_deinit(pin) gpio_set_function(pin, GPIO_FUNC_NULL)
#define gpio_pull_up(pin) gpio_set_pulls(pin, true, false)
#define gpio_pull_down(pin) gpio_set_pulls(pin, false, true)
#define gpio_disable_pulls(pin) gpio_set_pulls(pin, false, false)
#define gpio_set_mask(pins) gpio_put_masked(pins, ~0u)
#define gpio_clr_mask(pins) gpio_put_masked(pins, 0)
#define gpio_set_dir_out_masked(pins) gpio_set_dir_masked(pins, ~0u)
#define gpio_set_dir_in_masked(pins) gpio_set_dir_masked(pins, 0)
#define gpio_get_dir gpio_is_dir_out
#define gpio_set_drive_strength(pin, strength) ((void)(pin))
#define gpio_set_slew_rate(pin, rate) ((void)(pin))
// Nothing but the chip is wired to the board, so no button interrupts.
#define gpio_set_irq_enabled(pin, events, enabled) ((void)(pin))
#define gpio_set_irq_enabled_with_callback(pin, events, enabled, callback) ((void)(pin))
#define busy_wait_us sleep_us
#define busy_wait_us_32 sleep_us
#define busy_wait_ms sleep_ms
#define busy_wait_at_least_cycles(count) segcheck_spin((count)*8)
#define time_us_32() ((uint32_t)time_us_64())
#define get_absolute_time time_us_64
#define us_to_ms(us) ((uint32_t)((us) / 1000))
#define to_us_since_boot(time) (time)
#define to_ms_since_boot(time) ((uint32_t)((time) / 1000))
#define make_timeout_time_us(us) (time_us_64() + (us))
#define make_timeout_time_ms(ms) make_timeout_time_us((ms)*UINT64_C(1000))
#define delayed_by_us(time, us) ((time) + (us))
#define delayed_by_ms(time, ms) ((time) + (ms)*UINT64_C(1000))
#define busy_wait_until sleep_until
#define time_reached(time) (time_us_64() >= (time))
#define absolute_time_diff_us(from, to) ((int64_t)((to) - (from)))
#define add_repeating_timer_ms(ms, ...) add_repeating_timer_us((ms)*INT64_C(1000), __VA_ARGS__)
