"""`bitbangio`."""

from . import busio


class I2C(busio.I2C):
    _keeps_rate = False


class SPI(busio.SPI):
    _keeps_rate = False
