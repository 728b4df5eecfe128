// hardware/i2c.h and hardware/spi.h. A program that includes neither may use these names for itself.
#pragma once
#include "pico-sdk.h"

typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;
typedef struct i2c_inst {
  uint hz;
} i2c_inst_t;
typedef struct spi_inst {
  uint hz;
  uint8_t mode;
} spi_inst_t;
#define i2c0 (&segcheck_pico_i2c[0])
#define i2c1 (&segcheck_pico_i2c[1])
#define spi0 (&segcheck_pico_spi[0])
#define spi1 (&segcheck_pico_spi[1])
#define i2c_default i2c0
#define spi_default spi0

SEGCHECK_BEGIN_C
extern i2c_inst_t segcheck_pico_i2c[2];
extern spi_inst_t segcheck_pico_spi[2];
uint i2c_init(i2c_inst_t *i2c, uint hz);
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool no_stop);
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t count, bool no_stop);
uint spi_init(spi_inst_t *spi, uint hz);
void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase, spi_order_t order);
int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *out, uint8_t *in, size_t count);
int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *in, size_t count);
SEGCHECK_END_C

#define i2c_set_baudrate i2c_init
#define i2c_deinit(i2c) ((void)i2c_init(i2c, 0))
#define i2c_write_timeout_us(i2c, address, bytes, count, no_stop, us)                                                  \
  i2c_write_blocking(i2c, address, bytes, count, no_stop)
#define i2c_read_timeout_us(i2c, address, bytes, count, no_stop, us)                                                   \
  i2c_read_blocking(i2c, address, bytes, count, no_stop)
#define i2c_write_blocking_until i2c_write_timeout_us
#define i2c_read_blocking_until i2c_read_timeout_us
#define spi_is_busy(spi) false
#define spi_set_baudrate(spi, rate) ((spi)->hz = (rate))
#define spi_deinit(spi) ((void)spi_init(spi, 0))
#define spi_write_blocking(spi, out, count) spi_write_read_blocking(spi, out, NULL, count)
