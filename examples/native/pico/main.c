// Shows 1234 on a TM1650: segcheck run tm1650 main.c
#include "hardware/i2c.h"
#include "pico/stdlib.h"

int main(void) {
  const uint8_t digits[] = {0x06, 0x5B, 0x4F, 0x66}, on = 0x01;
  i2c_init(i2c1, 100000);
  gpio_set_function(2, GPIO_FUNC_I2C);
  gpio_set_function(3, GPIO_FUNC_I2C);
  sleep_ms(100);
  for (int grid = 0; grid < 4; grid++) i2c_write_blocking(i2c1, 0x34 + grid, &digits[grid], 1, false);
  i2c_write_blocking(i2c1, 0x24, &on, 1, false);
}
