/* What the driver needs of its board. On the target these calls move pins or an SPI port. */
#ifndef BUS_H
#define BUS_H

#include <stdint.h>

void bus_begin(void);
void bus_write(uint8_t byte);
uint8_t bus_read(void);
void bus_end(void);
void bus_delay_us(uint32_t us);

#endif
