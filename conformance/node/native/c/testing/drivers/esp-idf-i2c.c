#include "driver/i2c.h"
#include "tm1650.h"

static void wait_ms(int ms) { vTaskDelay(ms / portTICK_PERIOD_MS); }

static int put(uint8_t address, uint8_t byte) {
  i2c_cmd_handle_t link = i2c_cmd_link_create();
  i2c_master_start(link);
  i2c_master_write_byte(link, address << 1 | I2C_MASTER_WRITE, true);
  i2c_master_write(link, &byte, 1, true);
  i2c_master_stop(link);
  const esp_err_t result = i2c_master_cmd_begin(I2C_NUM_0, link, 100);
  i2c_cmd_link_delete(link);
  return result;
}

static uint8_t get(uint8_t address) {
  uint8_t byte;
  ESP_ERROR_CHECK(i2c_master_read_from_device(I2C_NUM_0, address, &byte, 1, 100));
  return byte;
}

void app_main(void) {
  i2c_config_t config = {.mode = I2C_MODE_MASTER, .sda_io_num = 21, .scl_io_num = 22, .master.clk_speed = 100000};
  ESP_ERROR_CHECK(i2c_param_config(I2C_NUM_0, &config));
  ESP_ERROR_CHECK(i2c_driver_install(I2C_NUM_0, config.mode, 0, 0, 0));
  show_and_read();
}
