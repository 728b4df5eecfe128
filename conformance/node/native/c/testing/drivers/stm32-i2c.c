#include "stm32f4xx_hal.h"
#include "tm1650.h"

I2C_HandleTypeDef i2c = {.Instance = I2C1, .Init.ClockSpeed = 100000};

static void wait_ms(int ms) { HAL_Delay(ms); }
static int put(uint8_t address, uint8_t byte) { return HAL_I2C_Master_Transmit(&i2c, address << 1, &byte, 1, 100); }

static uint8_t get(uint8_t address) {
  uint8_t byte;
  return HAL_I2C_Master_Receive(&i2c, address << 1, &byte, 1, 100) == HAL_OK ? byte : 0;
}

int main(void) {
  HAL_Init();
  SystemCoreClockUpdate();
  HAL_I2C_Init(&i2c);
  show_and_read();
}
