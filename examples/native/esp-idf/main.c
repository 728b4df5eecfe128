// Shows 1234 on a TM1650: segcheck run tm1650 main.c
#include "driver/i2c_master.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

static i2c_master_bus_handle_t bus;

static void send(uint8_t address, uint8_t value) {
  i2c_master_dev_handle_t device;
  const i2c_device_config_t config = {.device_address = address, .scl_speed_hz = 100000};
  ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &config, &device));
  ESP_ERROR_CHECK(i2c_master_transmit(device, &value, 1, -1));
  ESP_ERROR_CHECK(i2c_master_bus_rm_device(device));
}

static void show(void *unused) {
  const uint8_t digits[] = {0x06, 0x5B, 0x4F, 0x66};
  vTaskDelay(pdMS_TO_TICKS(100));
  for (int grid = 0; grid < 4; grid++) send(0x34 + grid, digits[grid]);
  send(0x24, 0x01);
  vTaskDelete(NULL);
}

void app_main(void) {
  const i2c_master_bus_config_t config = {.sda_io_num = GPIO_NUM_21, .scl_io_num = GPIO_NUM_22};
  ESP_ERROR_CHECK(i2c_new_master_bus(&config, &bus));
  xTaskCreate(show, "show", 2048, NULL, 5, NULL);
}
