#include "esp-i2c.h"

/** One step of a legacy command link. Like the real one, it keeps a pointer to a buffer and not a copy. */
typedef struct i2c_step {
  struct i2c_step *next;
  enum { STEP_NONE, STEP_START, STEP_STOP, STEP_WRITE, STEP_READ } kind;
  uint8_t byte, *bytes;
  size_t count;
  bool check_ack;
  i2c_ack_type_t ack;
} i2c_step;

struct segcheck_esp_i2c_device {
  segcheck_i2c bus;
  uint8_t address;
  bool check_ack;
};

static segcheck_i2c i2c_ports[I2C_NUM_MAX];
static bool is_i2c_installed[I2C_NUM_MAX];

static bool is_i2c_port(i2c_port_t port) { return port >= 0 && port < I2C_NUM_MAX; }

static esp_err_t open_i2c_bus(segcheck_i2c *bus, gpio_num_t scl, gpio_num_t sda, uint32_t hz) {
  if (!GPIO_IS_VALID_GPIO(scl) || !GPIO_IS_VALID_GPIO(sda) || scl == sda) return ESP_ERR_INVALID_ARG;
  *bus = (segcheck_i2c){segcheck_esp_pin(scl), segcheck_esp_pin(sda), hz};
  return ESP_OK;
}

static bool run_i2c_steps(const segcheck_i2c *bus, const i2c_step *step) {
  for (; step; step = step->next) {
    if (step->kind == STEP_START) segcheck_i2c_start(bus);
    if (step->kind == STEP_STOP) segcheck_i2c_stop(bus);
    for (size_t at = 0; at < step->count; at++) {
      const bool ack = step->ack == I2C_MASTER_ACK || (step->ack == I2C_MASTER_LAST_NACK && at + 1 < step->count);
      if (step->kind == STEP_READ) step->bytes[at] = segcheck_i2c_get(bus, ack);
      else if (!segcheck_i2c_put(bus, step->bytes ? step->bytes[at] : step->byte) && step->check_ack) {
        segcheck_i2c_stop(bus);
        return false;
      }
    }
  }
  return true;
}

static esp_err_t add_i2c_step(i2c_cmd_handle_t link, i2c_step step) {
  i2c_step *last = link;
  if (!last) return ESP_ERR_INVALID_ARG;
  while (last->next) last = last->next;
  *(last->next = malloc(sizeof step)) = step;
  return ESP_OK;
}

i2c_cmd_handle_t i2c_cmd_link_create(void) { return calloc(1, sizeof(i2c_step)); }

void i2c_cmd_link_delete(i2c_cmd_handle_t link) {
  if (link) i2c_cmd_link_delete(((i2c_step *)link)->next);
  free(link);
}

// A driver that makes its own edges may use these names for itself.
SEGCHECK_WEAK
esp_err_t i2c_master_start(i2c_cmd_handle_t link) { return add_i2c_step(link, (i2c_step){.kind = STEP_START}); }
SEGCHECK_WEAK
esp_err_t i2c_master_stop(i2c_cmd_handle_t link) { return add_i2c_step(link, (i2c_step){.kind = STEP_STOP}); }

SEGCHECK_WEAK
esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool check_ack) {
  return add_i2c_step(link, (i2c_step){.kind = STEP_WRITE, .byte = byte, .count = 1, .check_ack = check_ack});
}

SEGCHECK_WEAK
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool check_ack) {
  return add_i2c_step(
      link, (i2c_step){.kind = STEP_WRITE, .bytes = (uint8_t *)bytes, .count = count, .check_ack = check_ack});
}

SEGCHECK_WEAK
esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, i2c_ack_type_t ack) {
  return add_i2c_step(link, (i2c_step){.kind = STEP_READ, .bytes = bytes, .count = count, .ack = ack});
}

SEGCHECK_WEAK
esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *byte, i2c_ack_type_t ack) {
  return i2c_master_read(link, byte, 1, ack);
}

/** A write, a read, or a write and then a read after a repeated START. */
static bool exchange_i2c(const segcheck_i2c *bus, uint8_t address, bool check_ack, const uint8_t *out, size_t out_count,
                         uint8_t *in, size_t in_count) {
  const i2c_cmd_handle_t link = i2c_cmd_link_create();
  if (out_count > 0 || in_count == 0) {
    i2c_master_start(link);
    i2c_master_write_byte(link, (uint8_t)(address << 1), check_ack);
    i2c_master_write(link, out, out_count, check_ack);
  }
  if (in_count > 0) {
    i2c_master_start(link);
    i2c_master_write_byte(link, (uint8_t)(address << 1 | 1), check_ack);
    i2c_master_read(link, in, in_count, I2C_MASTER_LAST_NACK);
  }
  i2c_master_stop(link);
  const bool is_done = run_i2c_steps(bus, link);
  i2c_cmd_link_delete(link);
  return is_done;
}

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *config) {
  if (!is_i2c_port(port) || config->master.clk_speed == 0) return ESP_ERR_INVALID_ARG;
  return open_i2c_bus(&i2c_ports[port], config->scl_io_num, config->sda_io_num, config->master.clk_speed);
}

esp_err_t i2c_driver_install(i2c_port_t port, SEGCHECK_UNUSED i2c_mode_t mode, SEGCHECK_UNUSED size_t rx_size,
                             SEGCHECK_UNUSED size_t tx_size, SEGCHECK_UNUSED int flags) {
  if (!is_i2c_port(port)) return ESP_ERR_INVALID_ARG;
  if (is_i2c_installed[port]) return ESP_FAIL;
  is_i2c_installed[port] = true;
  return ESP_OK;
}

esp_err_t i2c_driver_delete(i2c_port_t port) {
  if (!is_i2c_port(port)) return ESP_ERR_INVALID_ARG;
  is_i2c_installed[port] = false;
  return ESP_OK;
}

static bool is_i2c_ready(i2c_port_t port) { return is_i2c_port(port) && is_i2c_installed[port] && i2c_ports[port].scl; }

esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, SEGCHECK_UNUSED TickType_t ticks) {
  if (!is_i2c_ready(port)) return ESP_ERR_INVALID_STATE;
  return run_i2c_steps(&i2c_ports[port], link) ? ESP_OK : ESP_FAIL;
}

esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *out, size_t out_count,
                                       uint8_t *in, size_t in_count, SEGCHECK_UNUSED TickType_t ticks) {
  if (!is_i2c_ready(port)) return ESP_ERR_INVALID_STATE;
  return exchange_i2c(&i2c_ports[port], address, true, out, out_count, in, in_count) ? ESP_OK : ESP_FAIL;
}

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus) {
  return open_i2c_bus(*bus = malloc(sizeof **bus), config->scl_io_num, config->sda_io_num, 100000);
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device) {
  if (!bus || config->scl_speed_hz == 0) return ESP_ERR_INVALID_ARG;
  *device = malloc(sizeof **device);
  (*device)->bus = (segcheck_i2c){bus->scl, bus->sda, config->scl_speed_hz};
  (*device)->address = (uint8_t)config->device_address;
  (*device)->check_ack = !config->flags.disable_ack_check;
  return ESP_OK;
}

esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, SEGCHECK_UNUSED int timeout_ms) {
  return exchange_i2c(bus, (uint8_t)address, true, NULL, 0, NULL, 0) ? ESP_OK : ESP_ERR_NOT_FOUND;
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *out, size_t out_count, uint8_t *in,
                                      size_t in_count, SEGCHECK_UNUSED int timeout_ms) {
  if (!device || out_count + in_count == 0) return ESP_ERR_INVALID_ARG;
  const bool is_done = exchange_i2c(&device->bus, device->address, device->check_ack, out, out_count, in, in_count);
  return is_done ? ESP_OK : ESP_ERR_INVALID_STATE;
}
