#include "stm32f1xx_hal.h"
#include "tm1638.h"

SPI_HandleTypeDef spi;
TIM_HandleTypeDef timer;

static void wait_ms(int ms) { HAL_Delay(ms); }

/** Waits 2 us on each kind of counter. */
static void pause_briefly(void) {
  __HAL_TIM_SET_COUNTER(&timer, 0);
  while (__HAL_TIM_GET_COUNTER(&timer) < 2) {}
  const uint32_t start = DWT->CYCCNT;
  while (DWT->CYCCNT - start < 144) {}
  SysTick->LOAD = 144;
  SysTick->VAL = 0;
  SysTick->CTRL = SysTick_CTRL_ENABLE_Msk | SysTick_CTRL_CLKSOURCE_Msk;
  while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk)) {}
}

static void frame(const uint8_t *out, int count, uint8_t *in) {
  HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, GPIO_PIN_RESET);
  HAL_SPI_Transmit(&spi, (uint8_t *)out, count, HAL_MAX_DELAY);
  pause_briefly();
  if (in) HAL_SPI_Receive(&spi, in, 4, HAL_MAX_DELAY);
  HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, GPIO_PIN_SET);
}

int main(void) {
  HAL_Init();
  timer = (TIM_HandleTypeDef){.Instance = TIM2, .Init = {.Prescaler = 71, .Period = 0xFFFF}};
  HAL_TIM_Base_Init(&timer);
  HAL_TIM_Base_Start(&timer);
  HAL_GPIO_WritePin(GPIOA, GPIO_PIN_4, GPIO_PIN_SET);
  HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){.Pin = GPIO_PIN_4, .Mode = GPIO_MODE_OUTPUT_PP});
  spi.Instance = SPI1;
  spi.Init.Direction = SPI_DIRECTION_1LINE;
  spi.Init.CLKPolarity = SPI_POLARITY_HIGH;
  spi.Init.CLKPhase = SPI_PHASE_2EDGE;
  spi.Init.FirstBit = SPI_FIRSTBIT_LSB;
  HAL_SPI_Init(&spi);
  show_and_read();
}
