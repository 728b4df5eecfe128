"""`pyb`, the pyboard's own names for pins and time."""

from .pin import Pin
from .time import sleep_ms as delay
from .time import sleep_us as udelay
from .time import ticks_ms as millis
from .time import ticks_us as micros

__all__ = ["Pin", "delay", "udelay", "millis", "micros"]
_ABSENT = "ADC ExtInt I2C LED RTC SPI Switch Timer UART"
