// An ESP's pins. Unlike an AVR's, they keep their level through pinMode, and a write never turns on a pull-up.
#include "Arduino.h"

const char *segcheck_arduino_pin(uint8_t pin) {
  const char *name = segcheck_esp_pin(pin);
#ifdef ESP8266
  static bool is_named[256];
  const uint8_t labelled[] = {D0, D1, D2, D3, D4, D5, D6, D7, D8};
  for (size_t label = 0; label < sizeof labelled && !is_named[pin]; label++)
    if (labelled[label] == pin) segcheck_alias((char[]){'D', (char)('0' + label), 0}, name);
  is_named[pin] = true;
#endif
  return name;
}

void pinMode(uint8_t pin, uint8_t mode) {
  if (!GPIO_IS_VALID_GPIO(pin)) return;
  segcheck_arduino_pin(pin);
  gpio_config(&(gpio_config_t){
      .pin_bit_mask = 1ULL << pin,
      .mode = mode == OUTPUT              ? GPIO_MODE_INPUT_OUTPUT
              : mode == OUTPUT_OPEN_DRAIN ? GPIO_MODE_INPUT_OUTPUT_OD
                                          : GPIO_MODE_INPUT,
      .pull_up_en = mode == INPUT_PULLUP,
#ifdef INPUT_PULLDOWN
      .pull_down_en = mode == INPUT_PULLDOWN,
#endif
  });
}

void digitalWrite(uint8_t pin, uint8_t level) {
  segcheck_arduino_pin(pin);
  gpio_set_level(pin, level);
}

int digitalRead(uint8_t pin) { return segcheck_read(segcheck_arduino_pin(pin)); }
void delayMicroseconds(unsigned int us) { segcheck_delay(us * SEGCHECK_US); }

void delay(unsigned long ms) {
#ifdef ESP8266
  segcheck_sleep((uint32_t)ms * SEGCHECK_MS, (uint32_t)ms * SEGCHECK_MS);
#else
  vTaskDelay((TickType_t)ms / portTICK_PERIOD_MS);
#endif
}
