#include "hardware/spi.h"
#include "pico/stdlib.h"
#include "tm1638.h"

static void wait_ms(int ms) { sleep_until(delayed_by_ms(get_absolute_time(), ms)); }

static void frame(const uint8_t *out, int count, uint8_t *in) {
  gpio_put(17, 0);
  for (int at = 0; at < count; at++) spi_write_blocking(spi0, &(uint8_t){reversed(out[at])}, 1);
  sleep_us(2);
  if (in) spi_read_blocking(spi0, 0xFF, in, 4);
  for (int at = 0; in && at < 4; at++) in[at] = reversed(in[at]);
  gpio_put(17, 1);
}

int main(void) {
  spi_init(spi0, 500000);
  spi_set_format(spi0, 8, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST);
  gpio_set_function(16, GPIO_FUNC_SPI);
  gpio_set_function(18, GPIO_FUNC_SPI);
  gpio_set_function(19, GPIO_FUNC_SPI);
  gpio_init_mask(1 << 17);
  gpio_xor_mask(1 << 17);
  gpio_set_dir_out_masked(1 << 17);
  show_and_read();
}
