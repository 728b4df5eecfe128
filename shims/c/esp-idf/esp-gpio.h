// ESP-IDF's GPIO driver. It has the pins of every ESP32, and does not know which of them are only inputs.
#pragma once
#include "esp-system.h"

typedef int gpio_num_t;
enum {
  GPIO_NUM_NC = -1,
  GPIO_NUM_0, GPIO_NUM_1, GPIO_NUM_2, GPIO_NUM_3, GPIO_NUM_4, GPIO_NUM_5, GPIO_NUM_6, GPIO_NUM_7, GPIO_NUM_8,
  GPIO_NUM_9, GPIO_NUM_10, GPIO_NUM_11, GPIO_NUM_12, GPIO_NUM_13, GPIO_NUM_14, GPIO_NUM_15, GPIO_NUM_16, GPIO_NUM_17,
  GPIO_NUM_18, GPIO_NUM_19, GPIO_NUM_20, GPIO_NUM_21, GPIO_NUM_22, GPIO_NUM_23, GPIO_NUM_24, GPIO_NUM_25, GPIO_NUM_26,
  GPIO_NUM_27, GPIO_NUM_28, GPIO_NUM_29, GPIO_NUM_30, GPIO_NUM_31, GPIO_NUM_32, GPIO_NUM_33, GPIO_NUM_34, GPIO_NUM_35,
  GPIO_NUM_36, GPIO_NUM_37, GPIO_NUM_38, GPIO_NUM_39, GPIO_NUM_40, GPIO_NUM_41, GPIO_NUM_42, GPIO_NUM_43, GPIO_NUM_44,
  GPIO_NUM_45, GPIO_NUM_46, GPIO_NUM_47, GPIO_NUM_48, GPIO_NUM_49, GPIO_NUM_50, GPIO_NUM_51, GPIO_NUM_52, GPIO_NUM_53,
  GPIO_NUM_54, GPIO_NUM_MAX
};
#define GPIO_IS_VALID_GPIO(pin) ((unsigned)(pin) < GPIO_NUM_MAX)
#define GPIO_IS_VALID_OUTPUT_GPIO GPIO_IS_VALID_GPIO

typedef enum {
  GPIO_MODE_DISABLE = 0,
  GPIO_MODE_INPUT = 1,
  GPIO_MODE_OUTPUT = 2,
  GPIO_MODE_INPUT_OUTPUT = 3,
  GPIO_MODE_OUTPUT_OD = 6,
  GPIO_MODE_INPUT_OUTPUT_OD = 7,
} gpio_mode_t;
enum { GPIO_MODE_DEF_INPUT = 1, GPIO_MODE_DEF_OUTPUT = 2, GPIO_MODE_DEF_OD = 4 };
typedef enum { GPIO_PULLUP_DISABLE, GPIO_PULLUP_ENABLE } gpio_pullup_t;
typedef enum { GPIO_PULLDOWN_DISABLE, GPIO_PULLDOWN_ENABLE } gpio_pulldown_t;
typedef enum { GPIO_PULLUP_ONLY, GPIO_PULLDOWN_ONLY, GPIO_PULLUP_PULLDOWN, GPIO_FLOATING } gpio_pull_mode_t;
typedef enum {
  GPIO_INTR_DISABLE, GPIO_INTR_POSEDGE, GPIO_INTR_NEGEDGE, GPIO_INTR_ANYEDGE, GPIO_INTR_LOW_LEVEL, GPIO_INTR_HIGH_LEVEL,
} gpio_int_type_t;
#define GPIO_PIN_INTR_DISABLE GPIO_INTR_DISABLE

typedef struct {
  uint64_t pin_bit_mask;
  gpio_mode_t mode;
  gpio_pullup_t pull_up_en;
  gpio_pulldown_t pull_down_en;
  gpio_int_type_t intr_type;
} gpio_config_t;

SEGCHECK_BEGIN_C
/** The pin's name in requests, or "-" for none. */
const char *segcheck_esp_pin(gpio_num_t pin);
esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_reset_pin(gpio_num_t pin);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
int gpio_get_level(gpio_num_t pin);
esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull);
esp_err_t gpio_pullup_en(gpio_num_t pin);
esp_err_t gpio_pullup_dis(gpio_num_t pin);
esp_err_t gpio_pulldown_en(gpio_num_t pin);
esp_err_t gpio_pulldown_dis(gpio_num_t pin);
static inline esp_err_t segcheck_esp_ok(void) { return ESP_OK; }
SEGCHECK_END_C

#define gpio_pad_select_gpio(pin) ((void)(pin))
#define esp_rom_gpio_pad_select_gpio(pin) ((void)(pin))
#define gpio_set_drive_capability(pin, strength) segcheck_esp_ok()
// Nothing but the chip is wired to the board, so no button interrupts.
#define gpio_install_isr_service(flags) segcheck_esp_ok()
#define gpio_isr_handler_add(pin, handler, argument) segcheck_esp_ok()
#define gpio_intr_enable(pin) segcheck_esp_ok()
#define gpio_intr_disable(pin) segcheck_esp_ok()
#define gpio_set_intr_type(pin, type) segcheck_esp_ok()
