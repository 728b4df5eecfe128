#include "driver/spi_master.h"
#include "freertos/task.h"
#include "tm1638.h"

static spi_device_handle_t device;

static void wait_ms(int ms) { vTaskDelay(pdMS_TO_TICKS(ms)); }

static void frame(const uint8_t *out, int count, uint8_t *in) {
  spi_transaction_t transaction = {.length = 8 * count, .tx_buffer = out, .rxlength = in ? 32 : 0, .rx_buffer = in};
  ESP_ERROR_CHECK(spi_device_transmit(device, &transaction));
}

void app_main(void) {
  spi_bus_config_t bus = {.mosi_io_num = 23, .miso_io_num = -1, .sclk_io_num = 18};
  spi_device_interface_config_t chip = {.mode = 3, .clock_speed_hz = 500000, .spics_io_num = 5, .queue_size = 1};
  chip.flags = SPI_DEVICE_BIT_LSBFIRST | SPI_DEVICE_3WIRE | SPI_DEVICE_HALFDUPLEX;
  ESP_ERROR_CHECK(spi_bus_initialize(SPI2_HOST, &bus, SPI_DMA_DISABLED));
  ESP_ERROR_CHECK(spi_bus_add_device(SPI2_HOST, &chip, &device));
  show_and_read();
}
