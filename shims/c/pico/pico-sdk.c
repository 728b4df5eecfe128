#include "pico-controllers.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PICO_PINS = 48 };

i2c_inst_t segcheck_pico_i2c[2];
spi_inst_t segcheck_pico_spi[2];

static struct pico_pin {
  gpio_function_t function;
  bool is_output, level;
  const char *released; // null until the pin is first used
} pico_pins[PICO_PINS];

static struct pico_pin *pico_pin(uint pin) {
  if (pin >= PICO_PINS) segcheck_crash("there is no GPIO %u", pin);
  if (pico_pins[pin].released) return &pico_pins[pin];
  char other[16];
  snprintf(other, sizeof other, "GP%u", pin);
  segcheck_alias(other, segcheck_number(pin));
  pico_pins[pin].released = "down"; // as after a reset
  return &pico_pins[pin];
}

static void send_pico_pin(uint pin) {
  const struct pico_pin *state = pico_pin(pin);
  const bool drives = state->function == GPIO_FUNC_SIO && state->is_output;
  if (state->function != GPIO_FUNC_SPI)
    segcheck_pin(segcheck_number(pin), drives ? (state->level ? "1" : "0") : state->released);
}

void gpio_set_function(uint pin, gpio_function_t function) { pico_pin(pin)->function = function, send_pico_pin(pin); }
void gpio_set_dir(uint pin, bool is_output) { pico_pin(pin)->is_output = is_output, send_pico_pin(pin); }
void gpio_set_pulls(uint pin, bool up, bool down) {
  pico_pin(pin)->released = up ? "up" : down ? "down" : "z", send_pico_pin(pin);
}
void gpio_put(uint pin, bool level) { pico_pin(pin)->level = level, send_pico_pin(pin); }
bool gpio_get(uint pin) { return pico_pin(pin), segcheck_read(segcheck_number(pin)); }

void gpio_init(uint pin) {
  pico_pin(pin)->is_output = pico_pin(pin)->level = false;
  gpio_set_function(pin, GPIO_FUNC_SIO);
}

bool gpio_get_out_level(uint pin) { return pico_pin(pin)->level; }
bool gpio_is_dir_out(uint pin) { return pico_pin(pin)->is_output; }

#define EACH_PICO_PIN(pin, pins)                                                                                       \
  for (uint pin = 0; pin < 32; pin++)                                                                                  \
    if ((pins) >> pin & 1)

void gpio_init_mask(uint32_t pins) { EACH_PICO_PIN(pin, pins) gpio_init(pin); }
void gpio_put_masked(uint32_t pins, uint32_t levels) { EACH_PICO_PIN(pin, pins) gpio_put(pin, levels >> pin & 1); }
void gpio_xor_mask(uint32_t pins) { EACH_PICO_PIN(pin, pins) gpio_put(pin, !gpio_get_out_level(pin)); }
void gpio_set_dir_masked(uint32_t pins, uint32_t outs) { EACH_PICO_PIN(pin, pins) gpio_set_dir(pin, outs >> pin & 1); }

/** A pin's number fixes its controller and role: each has `roles` pins, and the two alternate every `run` pins. */
static const char *pin_in_role(gpio_function_t function, long controller, uint run, uint roles, uint role) {
  for (uint pin = role; pin < PICO_PINS; pin += roles)
    if (pico_pins[pin].function == function && pin / run % 2 == (uint)controller) return segcheck_number(pin);
  return "-";
}

static segcheck_i2c pico_i2c_bus(const i2c_inst_t *i2c) {
  const segcheck_i2c bus = {pin_in_role(GPIO_FUNC_I2C, i2c - i2c0, 2, 2, 1),
                            pin_in_role(GPIO_FUNC_I2C, i2c - i2c0, 2, 2, 0), i2c->hz};
  if (!i2c->hz || *bus.scl == '-' || *bus.sda == '-')
    segcheck_crash("I2C is used without i2c_init, or without GPIO_FUNC_I2C on its pins");
  return bus;
}

SEGCHECK_WEAK
uint i2c_init(i2c_inst_t *i2c, uint hz) { return i2c->hz = hz; }

SEGCHECK_WEAK
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool no_stop) {
  const segcheck_i2c bus = pico_i2c_bus(i2c);
  if (segcheck_i2c_write(&bus, address, NULL, 0, false) != SEGCHECK_I2C_OK) return PICO_ERROR_GENERIC;
  size_t sent = 0;
  while (sent < count && segcheck_i2c_put(&bus, bytes[sent])) sent++;
  if (!no_stop || sent < count) segcheck_i2c_stop(&bus);
  return (int)sent;
}

SEGCHECK_WEAK
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t count, bool no_stop) {
  const segcheck_i2c bus = pico_i2c_bus(i2c);
  return segcheck_i2c_read(&bus, address, bytes, count, !no_stop) == SEGCHECK_I2C_OK ? (int)count : PICO_ERROR_GENERIC;
}

SEGCHECK_WEAK
uint spi_init(spi_inst_t *spi, uint hz) { return spi->mode = 0, spi->hz = hz; }

/** The controller sends only MSB first, and a release build of the SDK ignores `order`. */
void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase,
                    SEGCHECK_UNUSED spi_order_t order) {
  if (bits != 8) segcheck_lacks("spi_set_format", "It takes only 8 bits. Extend it in segcheck's shims/c/pico/.");
  spi->mode = (uint8_t)(polarity << 1 | phase);
}

SEGCHECK_WEAK
int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *out, uint8_t *in, size_t count) {
  const char *pins[4]; // RX, CSn, SCK and TX
  for (uint role = 0; role < 4; role++) pins[role] = pin_in_role(GPIO_FUNC_SPI, spi - spi0, 8, 4, role);
  if (!spi->hz || *pins[2] == '-')
    segcheck_crash("SPI is used without spi_init, or without GPIO_FUNC_SPI on its clock");
  const segcheck_spi bus = {pins[2], pins[3], pins[0], spi->hz, spi->mode, false};
  segcheck_spi_transfer(&bus, NULL, NULL, 0);
  // With CPHA 0, the controller's own chip select rises after every byte.
  const size_t step = spi->mode & 1 ? count : 1;
  for (size_t at = 0; at < count; at += step) {
    if (*pins[1] != '-') segcheck_pin(pins[1], "0");
    segcheck_spi_transfer(&bus, out + at, in ? in + at : NULL, step);
    if (*pins[1] != '-') segcheck_pin(pins[1], "1");
  }
  return (int)count;
}

SEGCHECK_WEAK
int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *in, size_t count) {
  return spi_write_read_blocking(spi, memset(in, filler, count), in, count);
}

static void fire_pico_timer(void *timer) {
  if (!((repeating_timer_t *)timer)->callback(timer)) cancel_repeating_timer(timer);
}

bool add_repeating_timer_us(int64_t us, repeating_timer_callback_t callback, void *data, repeating_timer_t *timer) {
  const uint64_t period = (uint64_t)llabs(us) * SEGCHECK_US;
  segcheck_task *const task = timer->timer.argument == timer ? timer->timer.task : NULL;
  *timer = (repeating_timer_t){{.callback = fire_pico_timer, .argument = timer, .task = task}, callback, data};
  segcheck_timer_start(&timer->timer, period, period);
  return true;
}

bool cancel_repeating_timer(repeating_timer_t *timer) { return segcheck_timer_stop(&timer->timer), true; }

static void run_core1(void *entry) { ((void (*)(void))entry)(); }
void multicore_launch_core1(void (*entry)(void)) { segcheck_task_start(run_core1, (void *)entry); }
