// Requests for the I2C and SPI controllers.
#include "internal.h"
#include <stdlib.h>

static void begin_i2c(const segcheck_i2c *bus) {
  segcheck_begin_request("i2c");
  segcheck_append_word(bus->scl);
  segcheck_append_word(bus->sda);
  segcheck_append_number(bus->hz);
}

/** The words of the reply that follow "ok". */
static const char *controller_reply(void) { return segcheck_reply() + 3; }

static const char *send_i2c_token(const segcheck_i2c *bus, const char *token) {
  begin_i2c(bus);
  segcheck_append_word(token);
  return controller_reply();
}

void segcheck_i2c_start(const segcheck_i2c *bus) { send_i2c_token(bus, "["); }
void segcheck_i2c_stop(const segcheck_i2c *bus) { send_i2c_token(bus, "]"); }

bool segcheck_i2c_put(const segcheck_i2c *bus, uint8_t byte) {
  begin_i2c(bus);
  segcheck_append_hex(" 0x", byte);
  return controller_reply()[0] == 'A';
}

uint8_t segcheck_i2c_get(const segcheck_i2c *bus, bool ack) {
  return (uint8_t)strtoul(send_i2c_token(bus, ack ? "r" : "rn"), NULL, 16);
}

segcheck_i2c_result segcheck_i2c_write(const segcheck_i2c *bus, uint8_t address, const uint8_t *bytes, size_t count,
                                       bool stop) {
  segcheck_i2c_start(bus);
  segcheck_i2c_result result =
      segcheck_i2c_put(bus, (uint8_t)(address << 1)) ? SEGCHECK_I2C_OK : SEGCHECK_I2C_ADDRESS_NACK;
  for (size_t at = 0; at < count && result == SEGCHECK_I2C_OK; at++)
    if (!segcheck_i2c_put(bus, bytes[at])) result = SEGCHECK_I2C_DATA_NACK;
  if (stop || result != SEGCHECK_I2C_OK) segcheck_i2c_stop(bus);
  return result;
}

segcheck_i2c_result segcheck_i2c_read(const segcheck_i2c *bus, uint8_t address, uint8_t *bytes, size_t count,
                                      bool stop) {
  segcheck_i2c_start(bus);
  const bool is_there = segcheck_i2c_put(bus, (uint8_t)(address << 1 | 1));
  for (size_t at = 0; at < count && is_there; at++) bytes[at] = segcheck_i2c_get(bus, at + 1 < count);
  if (stop || !is_there) segcheck_i2c_stop(bus);
  return is_there ? SEGCHECK_I2C_OK : SEGCHECK_I2C_ADDRESS_NACK;
}

void segcheck_spi_transfer(const segcheck_spi *bus, const uint8_t *out, uint8_t *in, size_t count) {
  enum { BYTES_IN_A_LINE = 64 };
  size_t done = 0;
  do {
    const size_t end = count - done > BYTES_IN_A_LINE ? done + BYTES_IN_A_LINE : count;
    uint8_t bytes[BYTES_IN_A_LINE];
    // A bad pointer must crash before the line is begun.
    for (size_t at = done; at < end; at++) bytes[at - done] = out ? out[at] : 0xFF;
    segcheck_begin_request("spi");
    segcheck_append_word(bus->sck);
    segcheck_append_word(bus->mosi);
    segcheck_append_word(bus->miso);
    segcheck_append_number(bus->hz);
    segcheck_append_number(bus->mode);
    segcheck_append_word(bus->lsb_first ? "lsb" : "msb");
    for (size_t at = done; at < end; at++) segcheck_append_hex(" 0x", bytes[at - done]);
    const char *reply = controller_reply();
    for (size_t at = done; in && at < end; at++) in[at] = (uint8_t)strtoul(reply + 3 * (at - done), NULL, 16);
    done = end;
  } while (done < count);
}
