// ESP-IDF's two I2C drivers, as a master: the legacy driver/i2c.h and driver/i2c_master.h.
#pragma once
#include "esp-gpio.h"
#include "freertos.h"

typedef int i2c_port_t, i2c_port_num_t;
enum { I2C_NUM_0, I2C_NUM_1, I2C_NUM_MAX };
typedef enum { I2C_MODE_SLAVE, I2C_MODE_MASTER } i2c_mode_t;
typedef enum { I2C_MASTER_WRITE, I2C_MASTER_READ } i2c_rw_t;
typedef enum { I2C_MASTER_ACK, I2C_MASTER_NACK, I2C_MASTER_LAST_NACK } i2c_ack_type_t;
typedef enum { I2C_ADDR_BIT_LEN_7 } i2c_addr_bit_len_t;
typedef enum { I2C_CLK_SRC_DEFAULT } i2c_clock_source_t;
#define I2C_SCLK_SRC_FLAG_FOR_NOMAL 0

typedef struct {
  i2c_mode_t mode;
  int sda_io_num, scl_io_num;
  bool sda_pullup_en, scl_pullup_en;
  struct {
    uint32_t clk_speed;
  } master;
  uint32_t clk_flags;
} i2c_config_t;
typedef void *i2c_cmd_handle_t;

typedef struct {
  i2c_port_num_t i2c_port;
  gpio_num_t sda_io_num, scl_io_num;
  i2c_clock_source_t clk_source;
  uint8_t glitch_ignore_cnt;
  int intr_priority;
  size_t trans_queue_depth;
  struct {
    uint32_t enable_internal_pullup : 1, allow_pd : 1;
  } flags;
} i2c_master_bus_config_t;
typedef struct {
  i2c_addr_bit_len_t dev_addr_length;
  uint16_t device_address;
  uint32_t scl_speed_hz, scl_wait_us;
  struct {
    uint32_t disable_ack_check : 1;
  } flags;
} i2c_device_config_t;
typedef segcheck_i2c *i2c_master_bus_handle_t;
typedef struct segcheck_esp_i2c_device *i2c_master_dev_handle_t;

SEGCHECK_BEGIN_C
esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *config);
esp_err_t i2c_driver_install(i2c_port_t port, i2c_mode_t mode, size_t rx_size, size_t tx_size, int flags);
esp_err_t i2c_driver_delete(i2c_port_t port);
i2c_cmd_handle_t i2c_cmd_link_create(void);
void i2c_cmd_link_delete(i2c_cmd_handle_t link);
esp_err_t i2c_master_start(i2c_cmd_handle_t link);
esp_err_t i2c_master_stop(i2c_cmd_handle_t link);
esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool check_ack);
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool check_ack);
esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *byte, i2c_ack_type_t ack);
esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, i2c_ack_type_t ack);
esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t ticks);
esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *out, size_t out_count,
                                       uint8_t *in, size_t in_count, TickType_t ticks);

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus);
esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device);
esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout_ms);
esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *out, size_t out_count, uint8_t *in,
                                      size_t in_count, int timeout_ms);
SEGCHECK_END_C

#define i2c_master_write_to_device(port, address, out, count, ticks)                                                   \
  i2c_master_write_read_device(port, address, out, count, NULL, 0, ticks)
#define i2c_master_read_from_device(port, address, in, count, ticks)                                                   \
  i2c_master_write_read_device(port, address, NULL, 0, in, count, ticks)
#define i2c_master_transmit(device, out, count, ms) i2c_master_transmit_receive(device, out, count, NULL, 0, ms)
#define i2c_master_receive(device, in, count, ms) i2c_master_transmit_receive(device, NULL, 0, in, count, ms)
#define i2c_master_bus_rm_device(device) (free(device), segcheck_esp_ok())
#define i2c_del_master_bus(bus) (free(bus), segcheck_esp_ok())
