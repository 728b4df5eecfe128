#include "esp-gpio.h"

static struct {
  gpio_mode_t mode;
  bool level, pull_up, pull_down, is_named;
} esp_pins[GPIO_NUM_MAX];

const char *segcheck_esp_pin(gpio_num_t pin) {
  if (!GPIO_IS_VALID_GPIO(pin)) return "-";
  const char *name = segcheck_number((unsigned)pin);
  for (int form = 0; form < 2 && !esp_pins[pin].is_named; form++) {
    char other[24];
    snprintf(other, sizeof other, form ? "GPIO_NUM_%d" : "GPIO%d", pin);
    segcheck_alias(other, name);
  }
  esp_pins[pin].is_named = true;
  return name;
}

static esp_err_t send_esp_pin(gpio_num_t pin) {
  const int mode = esp_pins[pin].mode;
  const bool level = esp_pins[pin].level, drives = mode & GPIO_MODE_DEF_OUTPUT && !(level && mode & GPIO_MODE_DEF_OD);
  const char *released = esp_pins[pin].pull_up ? "up" : esp_pins[pin].pull_down ? "down" : "z";
  segcheck_pin(segcheck_esp_pin(pin), drives ? (level ? "1" : "0") : released);
  return ESP_OK;
}

#define SET_ESP_PIN(pin, field, value)                                                                                 \
  (GPIO_IS_VALID_GPIO(pin) ? (esp_pins[pin].field = (value), send_esp_pin(pin)) : ESP_ERR_INVALID_ARG)

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) { return SET_ESP_PIN(pin, mode, mode); }
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) { return SET_ESP_PIN(pin, level, level != 0); }
esp_err_t gpio_pullup_en(gpio_num_t pin) { return SET_ESP_PIN(pin, pull_up, true); }
esp_err_t gpio_pullup_dis(gpio_num_t pin) { return SET_ESP_PIN(pin, pull_up, false); }
esp_err_t gpio_pulldown_en(gpio_num_t pin) { return SET_ESP_PIN(pin, pull_down, true); }
esp_err_t gpio_pulldown_dis(gpio_num_t pin) { return SET_ESP_PIN(pin, pull_down, false); }

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull) {
  if (!GPIO_IS_VALID_GPIO(pin)) return ESP_ERR_INVALID_ARG;
  esp_pins[pin].pull_up = pull == GPIO_PULLUP_ONLY || pull == GPIO_PULLUP_PULLDOWN;
  return SET_ESP_PIN(pin, pull_down, pull == GPIO_PULLDOWN_ONLY || pull == GPIO_PULLUP_PULLDOWN);
}

esp_err_t gpio_config(const gpio_config_t *config) {
  if (config->pin_bit_mask == 0 || config->pin_bit_mask >> GPIO_NUM_MAX) return ESP_ERR_INVALID_ARG;
  for (gpio_num_t pin = 0; pin < GPIO_NUM_MAX; pin++) {
    if (!(config->pin_bit_mask & BIT64(pin))) continue;
    esp_pins[pin].pull_up = config->pull_up_en;
    esp_pins[pin].pull_down = config->pull_down_en;
    gpio_set_direction(pin, config->mode);
  }
  return ESP_OK;
}

esp_err_t gpio_reset_pin(gpio_num_t pin) {
  if (!GPIO_IS_VALID_GPIO(pin)) return ESP_ERR_INVALID_ARG;
  return gpio_config(&(gpio_config_t){.pin_bit_mask = BIT64(pin), .pull_up_en = GPIO_PULLUP_ENABLE});
}

/** A pin whose input is not enabled reads 0, whatever is on the wire. */
int gpio_get_level(gpio_num_t pin) {
  if (GPIO_IS_VALID_GPIO(pin) && (int)esp_pins[pin].mode & GPIO_MODE_DEF_INPUT)
    return segcheck_read(segcheck_esp_pin(pin));
  segcheck_spin(100);
  return 0;
}
