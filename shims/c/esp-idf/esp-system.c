#include "esp-system.h"
#include <stdarg.h>

#ifndef ARDUINO
void app_main(void);

int main(void) {
  app_main();
  return 0;
}
#endif

const char *esp_err_to_name(esp_err_t error) {
  static const char *const names[] = {
      "ESP_ERR_NO_MEM",    "ESP_ERR_INVALID_ARG",   "ESP_ERR_INVALID_STATE", "ESP_ERR_INVALID_SIZE",
      "ESP_ERR_NOT_FOUND", "ESP_ERR_NOT_SUPPORTED", "ESP_ERR_TIMEOUT",       "ESP_ERR_INVALID_RESPONSE",
  };
  if (error >= ESP_ERR_NO_MEM && error <= ESP_ERR_INVALID_RESPONSE) return names[error - ESP_ERR_NO_MEM];
  return error == ESP_OK ? "ESP_OK" : error == ESP_FAIL ? "ESP_FAIL" : "UNKNOWN ERROR";
}

void segcheck_esp_check(esp_err_t error, const char *call) {
  if (error != ESP_OK) segcheck_crash("ESP_ERROR_CHECK failed with %s: %s", esp_err_to_name(error), call);
}

/** The line has no time stamp, which would make the key sweep take every line for a new one. */
void segcheck_esp_log(esp_log_level_t level, const char *tag, const char *format, ...) {
  if (level > CONFIG_LOG_DEFAULT_LEVEL) return;
  va_list values;
  va_start(values, format);
  printf("%c %s: ", "NEWIDV"[level], tag);
  vprintf(format, values);
  printf("\n");
  va_end(values);
}

void esp_rom_delay_us(uint32_t us) { segcheck_delay(us * SEGCHECK_US); }
void esp_restart(void) { segcheck_halt(); }
int64_t esp_timer_get_time(void) { return (int64_t)(segcheck_now() / SEGCHECK_US); }

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer) {
  *timer = malloc(sizeof **timer);
  **timer = (segcheck_timer){.callback = settings->callback, .argument = settings->arg};
  return ESP_OK;
}

static esp_err_t start_esp_timer(esp_timer_handle_t timer, uint64_t us, bool repeats) {
  if (timer->active) return ESP_ERR_INVALID_STATE;
  segcheck_timer_start(timer, us * SEGCHECK_US, repeats ? us * SEGCHECK_US : 0);
  return ESP_OK;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t us) { return start_esp_timer(timer, us, false); }
esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t us) { return start_esp_timer(timer, us, true); }

esp_err_t esp_timer_stop(esp_timer_handle_t timer) {
  if (!timer->active) return ESP_ERR_INVALID_STATE;
  segcheck_timer_stop(timer);
  return ESP_OK;
}
