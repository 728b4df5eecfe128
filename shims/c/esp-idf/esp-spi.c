#include "esp-spi.h"

struct segcheck_esp_spi_device {
  spi_device_interface_config_t config;
  segcheck_spi bus;
};

static segcheck_spi spi_hosts[SPI_HOST_MAX];

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, SEGCHECK_UNUSED int dma) {
  if (host >= SPI_HOST_MAX || !GPIO_IS_VALID_GPIO(config->sclk_io_num)) return ESP_ERR_INVALID_ARG;
  spi_hosts[host].sck = segcheck_esp_pin(config->sclk_io_num);
  spi_hosts[host].mosi = segcheck_esp_pin(config->mosi_io_num);
  spi_hosts[host].miso = segcheck_esp_pin(config->miso_io_num);
  return ESP_OK;
}

static void select_spi_device(spi_device_handle_t device, bool is_selected) {
  const bool level = is_selected == ((device->config.flags & SPI_DEVICE_POSITIVE_CS) != 0);
  if (device->config.spics_io_num >= 0) segcheck_pin(segcheck_esp_pin(device->config.spics_io_num), level ? "1" : "0");
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device) {
  if (host >= SPI_HOST_MAX || config->clock_speed_hz <= 0 || config->mode > 3) return ESP_ERR_INVALID_ARG;
  if (!spi_hosts[host].sck) return ESP_ERR_INVALID_STATE;
  *device = malloc(sizeof **device);
  **device = (struct segcheck_esp_spi_device){*config, spi_hosts[host]};
  (*device)->bus.hz = (uint32_t)config->clock_speed_hz;
  (*device)->bus.mode = config->mode;
  (*device)->bus.lsb_first = config->flags & SPI_DEVICE_TXBIT_LSBFIRST;
  select_spi_device(*device, false);
  return ESP_OK;
}

/** Sends the command or the address of a transaction. */
static void send_spi_field(const segcheck_spi *bus, uint64_t value, int bits) {
  for (int sent = 0; sent < bits; sent += 8)
    segcheck_spi_transfer(bus, &(uint8_t){(uint8_t)(value >> (bus->lsb_first ? sent : bits - 8 - sent))}, NULL, 1);
}

/** The read phase of a half-duplex transaction. With three wires, MOSI turns round and is the input. */
static void receive_spi_bytes(spi_device_handle_t device, uint8_t *in, size_t count) {
  segcheck_spi bus = device->bus;
  bus.lsb_first = device->config.flags & SPI_DEVICE_RXBIT_LSBFIRST;
  if (device->config.flags & SPI_DEVICE_3WIRE) {
    segcheck_pin(bus.mosi, "z");
    bus.miso = bus.mosi;
    bus.mosi = "-";
  }
  segcheck_spi_transfer(&bus, NULL, in, count);
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction) {
  const spi_device_interface_config_t *config = &device->config;
  if ((config->command_bits | config->address_bits | config->dummy_bits | transaction->length | transaction->rxlength) %
      8)
    segcheck_lacks("spi_device_transmit",
                   "It sends only whole bytes. Extend it in segcheck's shims/c/esp-idf/esp-spi.c.");
  const uint8_t *out = transaction->flags & SPI_TRANS_USE_TXDATA ? transaction->tx_data : transaction->tx_buffer;
  uint8_t *in = transaction->flags & SPI_TRANS_USE_RXDATA ? transaction->rx_data : transaction->rx_buffer;

  if (config->pre_cb) config->pre_cb(transaction);
  segcheck_spi_transfer(&device->bus, NULL, NULL, 0);
  select_spi_device(device, true);
  send_spi_field(&device->bus, transaction->cmd, config->command_bits);
  send_spi_field(&device->bus, transaction->addr, config->address_bits);
  send_spi_field(&device->bus, 0, config->dummy_bits);
  if (config->flags & SPI_DEVICE_HALFDUPLEX) {
    if (out) segcheck_spi_transfer(&device->bus, out, NULL, transaction->length / 8);
    if (in) receive_spi_bytes(device, in, transaction->rxlength / 8);
  } else {
    const size_t count = transaction->length / 8, kept = transaction->rxlength ? transaction->rxlength / 8 : count;
    if (kept > count) return ESP_ERR_INVALID_ARG;
    segcheck_spi_transfer(&device->bus, out, in, kept);
    segcheck_spi_transfer(&device->bus, out ? out + kept : NULL, NULL, count - kept);
  }
  if (!(transaction->flags & SPI_TRANS_CS_KEEP_ACTIVE)) select_spi_device(device, false);
  if (config->post_cb) config->post_cb(transaction);
  return ESP_OK;
}
