// The calendar, which starts at midnight on 1 January 2000 and follows the virtual clock.
#include "stm32-hal.h"
#include <time.h>

#define RTC_HANDLE SEGCHECK_UNUSED RTC_HandleTypeDef *rtc

static time_t calendar_at_start = 946684800;

static int from_format(uint8_t value, uint32_t format) {
  return format == RTC_FORMAT_BCD ? value / 16 * 10 + value % 16 : value;
}
static uint8_t to_format(int value, uint32_t format) {
  return (uint8_t)(format == RTC_FORMAT_BCD ? value / 10 * 16 + value % 10 : value);
}

static struct tm read_calendar(void) {
  const time_t now = calendar_at_start + (time_t)(segcheck_now() / SEGCHECK_SECOND);
  return *gmtime(&now);
}

static HAL_StatusTypeDef set_calendar(struct tm *now) {
  calendar_at_start = timegm(now) - (time_t)(segcheck_now() / SEGCHECK_SECOND);
  return HAL_OK;
}

HAL_StatusTypeDef HAL_RTC_SetTime(RTC_HANDLE, const RTC_TimeTypeDef *time, uint32_t format) {
  struct tm now = read_calendar();
  now.tm_hour = from_format(time->Hours, format);
  now.tm_min = from_format(time->Minutes, format);
  now.tm_sec = from_format(time->Seconds, format);
  return set_calendar(&now);
}

HAL_StatusTypeDef HAL_RTC_SetDate(RTC_HANDLE, const RTC_DateTypeDef *date, uint32_t format) {
  struct tm now = read_calendar();
  now.tm_year = 100 + from_format(date->Year, format);
  // The HAL's names of months are BCD, and it takes them in either format.
  now.tm_mon = from_format(date->Month, date->Month & 0x10 ? RTC_FORMAT_BCD : format) - 1;
  now.tm_mday = from_format(date->Date, format);
  return set_calendar(&now);
}

HAL_StatusTypeDef HAL_RTC_GetTime(RTC_HANDLE, RTC_TimeTypeDef *time, uint32_t format) {
  const struct tm now = read_calendar();
  *time = (RTC_TimeTypeDef){.Hours = to_format(now.tm_hour, format),
                            .Minutes = to_format(now.tm_min, format),
                            .Seconds = to_format(now.tm_sec, format)};
  return HAL_OK;
}

HAL_StatusTypeDef HAL_RTC_GetDate(RTC_HANDLE, RTC_DateTypeDef *date, uint32_t format) {
  const struct tm now = read_calendar();
  *date = (RTC_DateTypeDef){.WeekDay = (uint8_t)(now.tm_wday ? now.tm_wday : RTC_WEEKDAY_SUNDAY),
                            .Month = to_format(now.tm_mon + 1, format),
                            .Date = to_format(now.tm_mday, format),
                            .Year = to_format(now.tm_year % 100, format)};
  return HAL_OK;
}
