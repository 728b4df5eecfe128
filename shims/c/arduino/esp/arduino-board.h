// An ESP32 DevKit, or with -D ESP8266 a NodeMCU.
#pragma once
#include "esp-gpio.h"
#include "freertos.h"
#include <time.h>

#ifdef ESP8266
#define INPUT 0x00
#define OUTPUT 0x01
#define INPUT_PULLUP 0x02
#define OUTPUT_OPEN_DRAIN 0x03
static const uint8_t D0 = 16, D1 = 5, D2 = 4, D3 = 0, D4 = 2, D5 = 14, D6 = 12, D7 = 13, D8 = 15, A0 = 17;
static const uint8_t SDA = 4, SCL = 5, SS = 15, MOSI = 13, MISO = 12, SCK = 14;
#define ICACHE_RAM_ATTR
#define ICACHE_FLASH_ATTR
#else
#define INPUT 0x01
#define OUTPUT 0x03
#define INPUT_PULLUP 0x05
#define INPUT_PULLDOWN 0x09
#define OUTPUT_OPEN_DRAIN 0x13
static const uint8_t SDA = 21, SCL = 22, SS = 5, MOSI = 23, MISO = 19, SCK = 18, A0 = 36;
enum { HSPI = 2, VSPI = 3 };
#define log_e(...) ((void)0)
#define log_w(...) ((void)0)
#define log_i(...) ((void)0)
#define log_d(...) ((void)0)
#endif

#define RISING 1
#define FALLING 2
#define CHANGE 3
#define LED_BUILTIN 2
#define SEGCHECK_SPI_HZ 1000000
#define _min(a, b) ((a) < (b) ? (a) : (b))
#define _max(a, b) ((a) > (b) ? (a) : (b))

typedef unsigned int word;

#ifdef __cplusplus
extern "C++" {
#include <algorithm>
using std::max;
using std::min;
}

struct EspClass {
  void restart() { esp_restart(); }
  void wdtFeed() {}
  uint32_t getFreeHeap() { return esp_get_free_heap_size(); }
  uint32_t getCpuFreqMHz() { return F_CPU / 1000000; }
  uint32_t getCycleCount() { return uint32_t(segcheck_now() * getCpuFreqMHz() / SEGCHECK_US); }
};
inline EspClass ESP;
#endif
