// ESP-IDF 5: errors, logging, timers and the ROM's delay.
#pragma once
#include "sdkconfig.h"
#include "segcheck.h"
#include <assert.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_MINOR 3
#define ESP_IDF_VERSION_PATCH 0
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(ESP_IDF_VERSION_MAJOR, ESP_IDF_VERSION_MINOR, ESP_IDF_VERSION_PATCH)
#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR
#define RTC_DATA_ATTR
#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))
enum { BIT0 = 1, BIT1 = 2, BIT2 = 4, BIT3 = 8, BIT4 = 16, BIT5 = 32, BIT6 = 64, BIT7 = 128 };

typedef int esp_err_t;
#define ESP_OK 0
#define ESP_FAIL -1
enum {
  ESP_ERR_NO_MEM = 0x101,
  ESP_ERR_INVALID_ARG,
  ESP_ERR_INVALID_STATE,
  ESP_ERR_INVALID_SIZE,
  ESP_ERR_NOT_FOUND,
  ESP_ERR_NOT_SUPPORTED,
  ESP_ERR_TIMEOUT,
  ESP_ERR_INVALID_RESPONSE,
  ESP_ERR_NVS_NO_FREE_PAGES = 0x110D,
  ESP_ERR_NVS_NEW_VERSION_FOUND = 0x1110,
};
#define ESP_ERROR_CHECK(call) segcheck_esp_check((call), #call)
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) (call)

typedef enum {
  ESP_LOG_NONE,
  ESP_LOG_ERROR,
  ESP_LOG_WARN,
  ESP_LOG_INFO,
  ESP_LOG_DEBUG,
  ESP_LOG_VERBOSE
} esp_log_level_t;
#define ESP_LOGE(tag, ...) segcheck_esp_log(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) segcheck_esp_log(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) segcheck_esp_log(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) segcheck_esp_log(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) segcheck_esp_log(ESP_LOG_VERBOSE, tag, __VA_ARGS__)
#define esp_log_level_set(tag, level) ((void)0)
#define ESP_LOG_BUFFER_HEX(tag, bytes, count) ((void)0)
#define esp_log_timestamp() ((uint32_t)(segcheck_now() / SEGCHECK_MS))

#define SEGCHECK_ESP_UNLESS(condition, action, ...)                                                                    \
  do {                                                                                                                 \
    if (!(condition)) {                                                                                                \
      ESP_LOGE(__VA_ARGS__);                                                                                           \
      action;                                                                                                          \
    }                                                                                                                  \
  } while (0)
#define ESP_RETURN_ON_FALSE(condition, error, ...) SEGCHECK_ESP_UNLESS(condition, return error, __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(condition, error, label, ...)                                                                \
  SEGCHECK_ESP_UNLESS(condition, ret = error; goto label, __VA_ARGS__)
#define ESP_RETURN_ON_ERROR(call, ...)                                                                                 \
  do {                                                                                                                 \
    const esp_err_t err_rc_ = (call);                                                                                  \
    ESP_RETURN_ON_FALSE(!err_rc_, err_rc_, __VA_ARGS__);                                                               \
  } while (0)
#define ESP_GOTO_ON_ERROR(call, label, ...)                                                                            \
  do {                                                                                                                 \
    const esp_err_t err_rc_ = (call);                                                                                  \
    ESP_GOTO_ON_FALSE(!err_rc_, err_rc_, label, __VA_ARGS__);                                                          \
  } while (0)

#define ets_delay_us(us) esp_rom_delay_us(us)
#define ets_printf printf
#define esp_rom_printf printf
#define ESP_EVENT_DECLARE_BASE(name) extern const char *const name
#define ESP_EVENT_DEFINE_BASE(name) const char *const name = #name
#define esp_random() ((uint32_t)mrand48())
#define esp_get_free_heap_size() ((uint32_t)300000)
#define esp_get_idf_version() "v5.3"
#define heap_caps_malloc(size, kind) malloc(size)
#define heap_caps_calloc(count, size, kind) calloc(count, size)
#define heap_caps_free free

typedef void (*esp_timer_cb_t)(void *);
typedef enum { ESP_TIMER_TASK, ESP_TIMER_ISR } esp_timer_dispatch_t;
typedef segcheck_timer *esp_timer_handle_t;
typedef struct {
  esp_timer_cb_t callback;
  void *arg;
  esp_timer_dispatch_t dispatch_method;
  const char *name;
  bool skip_unhandled_events;
} esp_timer_create_args_t;

SEGCHECK_BEGIN_C
const char *esp_err_to_name(esp_err_t error);
void segcheck_esp_check(esp_err_t error, const char *call);
void segcheck_esp_log(esp_log_level_t level, const char *tag, const char *format, ...);
void esp_rom_delay_us(uint32_t us);
SEGCHECK_NORETURN void esp_restart(void);
int64_t esp_timer_get_time(void);
esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer);
esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t us);
esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t us);
esp_err_t esp_timer_stop(esp_timer_handle_t timer);
static inline esp_err_t esp_timer_delete(esp_timer_handle_t timer) {
  return timer->active ? ESP_ERR_INVALID_STATE : ESP_OK;
}
static inline esp_err_t esp_task_wdt_reset(void) { return ESP_OK; }
static inline esp_err_t nvs_flash_init(void) { return ESP_OK; }
static inline esp_err_t nvs_flash_erase(void) { return ESP_OK; }
SEGCHECK_END_C
