// The low-layer GPIO calls, as the HAL's registers.
#pragma once
#include "stm32-hal.h"

typedef struct { uint32_t Pin, Mode, Speed, OutputType, Pull, Alternate; } LL_GPIO_InitTypeDef;
enum { LL_GPIO_MODE_INPUT, LL_GPIO_MODE_OUTPUT, LL_GPIO_MODE_ALTERNATE, LL_GPIO_MODE_ANALOG };
enum { LL_GPIO_MODE_FLOATING = LL_GPIO_MODE_INPUT };
enum { LL_GPIO_OUTPUT_PUSHPULL, LL_GPIO_OUTPUT_OPENDRAIN };
enum { LL_GPIO_PULL_NO, LL_GPIO_PULL_UP, LL_GPIO_PULL_DOWN };

/** `pin` has one bit set, so its square is the lower bit of its field. */
static inline void segcheck_set_pin_field(volatile uint32_t *fields, uint32_t pin, uint32_t value) {
  MODIFY_REG(*fields, pin * pin * 3, pin * pin * value);
}

static inline int LL_GPIO_Init(GPIO_TypeDef *port, const LL_GPIO_InitTypeDef *settings) {
  const uint32_t mode = settings->Mode == LL_GPIO_MODE_INPUT ? 0 : settings->Mode | settings->OutputType << 4;
  const GPIO_InitTypeDef same = {settings->Pin, mode, settings->Pull, 0, 0};
  return HAL_GPIO_Init(port, &same), 0;
}

#define LL_GPIO_SetPinMode(port, pin, mode) segcheck_set_pin_field(&(port)->MODER, pin, mode)
#define LL_GPIO_SetPinPull(port, pin, pull) segcheck_set_pin_field(&(port)->PUPDR, pin, pull)
#define LL_GPIO_SetPinOutputType(port, pins, type) MODIFY_REG((port)->OTYPER, pins, (pins) * (type))
#define LL_GPIO_SetPinSpeed(port, pin, speed) ((void)0)
#define LL_GPIO_SetOutputPin(port, pins) HAL_GPIO_WritePin(port, pins, GPIO_PIN_SET)
#define LL_GPIO_ResetOutputPin(port, pins) HAL_GPIO_WritePin(port, pins, GPIO_PIN_RESET)
#define LL_GPIO_TogglePin HAL_GPIO_TogglePin
#define LL_GPIO_IsInputPinSet(port, pin) ((uint32_t)HAL_GPIO_ReadPin(port, pin))
#define LL_mDelay HAL_Delay
