"""The GPIO, I2C and SPI libraries of a Raspberry Pi."""
