// The interrupts of SysTick and the timers. Each is a software timer, so it fires only while the program waits.
#include "stm32-hal.h"

// Each of these is null unless the program defines it.
#pragma weak SysTick_Handler
#pragma weak HAL_SYSTICK_Callback
#pragma weak HAL_TIM_PeriodElapsedCallback
#define TIMER_HANDLERS(X)                                                                                              \
  X(1, TIM1_UP) X(1, TIM1_UP_TIM10) X(1, TIM1_UP_TIM16) X(1, TIM1_BRK_UP_TRG_COM) X(2, TIM2) X(3, TIM3) X(4, TIM4)     \
  X(5, TIM5) X(6, TIM6) X(6, TIM6_DAC) X(7, TIM7) X(14, TIM14) X(15, TIM15) X(16, TIM16) X(17, TIM17)
#define DECLARE_HANDLER(number, name) SEGCHECK_WEAK void name##_IRQHandler(void);
TIMER_HANDLERS(DECLARE_HANDLER)

static uint32_t primask;
static segcheck_timer systick_interrupt, timer_interrupts[sizeof segcheck_timers / sizeof *segcheck_timers];

uint32_t __get_PRIMASK(void) { return primask; }

void __set_PRIMASK(uint32_t masked) {
  if ((masked & 1) != primask) segcheck_hold_tasks(masked & 1);
  primask = masked & 1;
}

static void start_interrupt(segcheck_timer *interrupt, void (*handler)(void *), void *argument, double cycles) {
  const uint64_t period = (uint64_t)(cycles * 1e9 / SystemCoreClock);
  interrupt->callback = handler;
  interrupt->argument = argument;
  segcheck_timer_start(interrupt, period, period);
}

/** HAL_GetTick reads the virtual clock, so there is nothing to count. */
SEGCHECK_WEAK void HAL_IncTick(void) {}

void HAL_SYSTICK_IRQHandler(void) {
  if (HAL_SYSTICK_Callback) HAL_SYSTICK_Callback();
}

static void on_systick(SEGCHECK_UNUSED void *unused) { SysTick_Handler ? SysTick_Handler() : HAL_SYSTICK_IRQHandler(); }

uint32_t SysTick_Config(uint32_t cycles) {
  SysTick->LOAD = cycles - 1;
  if (SysTick_Handler || HAL_SYSTICK_Callback) start_interrupt(&systick_interrupt, on_systick, NULL, cycles);
  return 0;
}

HAL_StatusTypeDef HAL_Init(void) { return SysTick_Config(SystemCoreClock / 1000); }

void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer) {
  if (HAL_TIM_PeriodElapsedCallback) HAL_TIM_PeriodElapsedCallback(timer);
}

static void on_timer_update(void *handle) {
  TIM_HandleTypeDef *timer = handle;
  void (*handler)(void) = NULL;
#define CHOOSE_HANDLER(number, name)                                                                                   \
  if (timer->Instance == &segcheck_timers[number] && name##_IRQHandler) handler = name##_IRQHandler;
  TIMER_HANDLERS(CHOOSE_HANDLER)
  handler ? handler() : HAL_TIM_IRQHandler(timer);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer) {
  const double cycles = (timer->Instance->PSC + 1.0) * (timer->Instance->ARR + 1.0);
  start_interrupt(&timer_interrupts[timer->Instance - segcheck_timers], on_timer_update, timer, cycles);
  return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Stop_IT(TIM_HandleTypeDef *timer) {
  segcheck_timer_stop(&timer_interrupts[timer->Instance - segcheck_timers]);
  return HAL_OK;
}
