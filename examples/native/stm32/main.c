// Shows 1234 on a TM1637: segcheck run tm1637 main.c
#include "stm32f4xx_hal.h"

#define CLK GPIO_PIN_6
#define DIO GPIO_PIN_7

static void set(uint16_t pin, int level) {
  GPIOB->BSRR = level ? pin : pin << 16;
  for (int turn = 0; turn < 50; turn++) __NOP();
}

static void send(const uint8_t *bytes, int count) {
  set(DIO, 0);
  for (int at = 0; at < count; at++) {
    for (int bit = 0; bit < 9; bit++) {
      set(CLK, 0);
      set(DIO, bit == 8 || bytes[at] >> bit & 1);
      set(CLK, 1);
    }
    if (GPIOB->IDR & DIO) break;
  }
  set(CLK, 0);
  set(DIO, 0);
  set(CLK, 1);
  set(DIO, 1);
}

int main(void) {
  HAL_Init();
  __HAL_RCC_GPIOB_CLK_ENABLE();
  HAL_GPIO_WritePin(GPIOB, CLK | DIO, GPIO_PIN_SET);
  HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){.Pin = CLK | DIO, .Mode = GPIO_MODE_OUTPUT_OD, .Speed = GPIO_SPEED_FREQ_LOW});
  send((uint8_t[]){0x40}, 1);
  send((uint8_t[]){0xC0, 0x06, 0x5B, 0x4F, 0x66, 0, 0}, 7);
  send((uint8_t[]){0x8F}, 1);
  while (1) {}
}
