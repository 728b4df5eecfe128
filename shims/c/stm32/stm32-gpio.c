// A driver often leaves its pins' modes to STM32Cube's code. Writes to a pin with no mode are sent as `latch`.
#include "stm32-hal.h"
#include <stdio.h>

enum { STM32_PORTS = sizeof segcheck_gpio / sizeof *segcheck_gpio };

GPIO_TypeDef segcheck_gpio[STM32_PORTS];

static struct port_state {
  GPIO_TypeDef seen; // the registers before the driver's last store
  uint16_t configured, written, held;
  char names[16][8];
} port_states[STM32_PORTS];

#define EACH_PIN(pin, pins)                                                                                            \
  for (int pin = 0; pin < 16; pin++)                                                                                   \
    if ((pins) >> pin & 1)

static struct port_state *state_of(const GPIO_TypeDef *port) {
  if (port < segcheck_gpio || port >= segcheck_gpio + STM32_PORTS)
    segcheck_crash("a GPIO port that does not exist is used");
  return &port_states[port - segcheck_gpio];
}

static uint32_t field_of(uint32_t value, int pin) { return value >> 2 * pin & 3; }
static uint32_t with_field(uint32_t value, int pin, uint32_t field) {
  return (value & ~(3u << 2 * pin)) | field << 2 * pin;
}
static uint32_t f1_field(const GPIO_TypeDef *port, int pin) {
  return (pin < 8 ? port->CRL : port->CRH) >> 4 * (pin % 8) & 15;
}

static bool is_driven(const GPIO_TypeDef *port, int pin) {
  return field_of(port->MODER, pin) == GPIO_MODE_OUTPUT_PP && !((port->OTYPER & port->ODR) >> pin & 1);
}

static void send_stm32_pin(const GPIO_TypeDef *port, int pin) {
  const char *released = (const char *[]){"z", "up", "down", "z"}[field_of(port->PUPDR, pin)];
  segcheck_pin(state_of(port)->names[pin], is_driven(port, pin) ? (port->ODR >> pin & 1 ? "1" : "0") : released);
}

void segcheck_send_latches(void) {
  for (int port = 0; port < STM32_PORTS; port++) {
    const uint16_t held = port_states[port].held;
    port_states[port].held = 0;
    if (held)
      EACH_PIN (pin, held) segcheck_latch(port_states[port].names[pin], segcheck_gpio[port].ODR >> pin & 1);
  }
}

/** Cube's code sets a pin's level just before its mode, so a first write is held until the pin proves to be in use. */
static void write_port(GPIO_TypeDef *port, uint32_t levels, uint16_t pins) {
  struct port_state *state = state_of(port);
  const bool is_first = !(pins & (state->configured | state->written));
  if (!is_first) segcheck_send_latches();
  state->seen.ODR = port->ODR = (port->ODR & ~(uint32_t)pins) | (levels & pins);
  state->written |= pins;
  state->held |= pins & ~state->configured;
  if (is_first) return;
  segcheck_send_latches();
  EACH_PIN (pin, pins & state->configured) send_stm32_pin(port, pin);
}

static void configure_pin(GPIO_TypeDef *port, int pin, uint32_t mode, uint32_t pull) {
  struct port_state *state = state_of(port);
  port->MODER = with_field(port->MODER, pin, mode & 3);
  if (mode & 3) port->OTYPER = (port->OTYPER & ~(1u << pin)) | (mode >> 4 & 1) << pin;
  port->PUPDR = with_field(port->PUPDR, pin, pull & 3);
  volatile uint32_t *f1 = pin < 8 ? &port->CRL : &port->CRH;
  const uint32_t field = mode == GPIO_MODE_OUTPUT_PP ? 3 : mode == GPIO_MODE_OUTPUT_OD ? 7 : pull ? 8 : 4;
  *f1 = (*f1 & ~(15u << 4 * (pin % 8))) | field << 4 * (pin % 8);
  state->seen = *port;
  state->configured |= 1 << pin;
  state->held &= ~(1 << pin);
  send_stm32_pin(port, pin);
}

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings) {
  segcheck_settle();
  EACH_PIN (pin, settings->Pin) configure_pin(port, pin, settings->Mode, settings->Pull);
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins) { HAL_GPIO_Init(port, &(GPIO_InitTypeDef){.Pin = pins}); }

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState level) {
  segcheck_settle();
  write_port(port, level == GPIO_PIN_RESET ? 0 : pins, pins);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins) {
  segcheck_settle();
  write_port(port, ~port->ODR, pins);
}

static uint32_t read_port(const GPIO_TypeDef *port, uint32_t pins) {
  uint32_t levels = 0;
  segcheck_settle();
  segcheck_send_latches();
  EACH_PIN (pin, pins) levels |= (uint32_t)segcheck_read(state_of(port)->names[pin]) << pin;
  return levels;
}

GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins) { return read_port(port, pins) != 0; }

/** The driver's mask is not known, so this reads each pin in use that the port does not drive. */
static void before_idr_load(void *context) {
  GPIO_TypeDef *port = context;
  uint32_t driven = 0;
  EACH_PIN (pin, 0xFFFF) driven |= (uint32_t)is_driven(port, pin) << pin;
  port->IDR = (port->ODR & driven) | read_port(port, (state_of(port)->configured | state_of(port)->written) & ~driven);
  segcheck_spin(20);
}

static void after_level_store(void *context) {
  GPIO_TypeDef *port = context;
  const uint32_t set = port->BSRR & 0xFFFF, reset = port->BSRR >> 16 | port->BRR, levels = port->ODR;
  port->BSRR = port->BRR = 0;
  port->ODR = state_of(port)->seen.ODR;
  const uint16_t pins = (uint16_t)(set | reset | (levels ^ port->ODR));
  if (pins) write_port(port, (levels & ~reset) | set, pins);
  else segcheck_spin(20);
}

static void after_mode_store(void *context) {
  GPIO_TypeDef *port = context;
  const GPIO_TypeDef was = state_of(port)->seen;
  EACH_PIN (pin, 0xFFFF) {
    const uint32_t f1 = f1_field(port, pin), mode = field_of(port->MODER, pin), pull = field_of(port->PUPDR, pin);
    if (f1 != f1_field(&was, pin))
      configure_pin(port, pin, f1 & 3 ? (f1 & 8 ? 2 : 1) | (f1 & 4) << 2 : 0, f1 == 8 ? 2 - (port->ODR >> pin & 1) : 0);
    else if (mode != field_of(was.MODER, pin) || pull != field_of(was.PUPDR, pin) ||
             (port->OTYPER ^ was.OTYPER) >> pin & 1)
      configure_pin(port, pin, mode | (port->OTYPER >> pin & 1) << 4, pull);
  }
}

__attribute__((constructor(101))) static void watch_stm32_ports(void) {
  for (GPIO_TypeDef *port = segcheck_gpio; port < segcheck_gpio + STM32_PORTS; port++) {
    EACH_PIN (pin, 0xFFFF) snprintf(state_of(port)->names[pin], 8, "P%c%d", (char)('A' + (port - segcheck_gpio)), pin);
    port->CRL = port->CRH = 0x44444444;
    state_of(port)->seen = *port;
    volatile uint32_t *const levels[] = {&port->ODR, &port->BSRR, &port->BRR};
    volatile uint32_t *const modes[] = {&port->MODER, &port->OTYPER, &port->PUPDR, &port->CRL, &port->CRH};
    for (int at = 0; at < 3; at++) segcheck_watch(levels[at], NULL, after_level_store, port);
    for (int at = 0; at < 5; at++) segcheck_watch(modes[at], NULL, after_mode_store, port);
    segcheck_watch(&port->IDR, before_idr_load, NULL, port);
  }
}
