"""The modules of each platform, and the shim in this package that stands for each."""

from __future__ import annotations

from typing import Mapping, NamedTuple


class Platform(NamedTuple):
    # These come before any file or installed package of the same name.
    modules: Mapping[str, str]
    # The driver gets these in place of Python's own, which the standard library keeps.
    replaced: Mapping[str, str]
    # Whether its Python is MicroPython's dialect.
    is_board: bool


def _shims(package: str, names: str) -> dict[str, str]:
    return {name: f"{package}.{name}" for name in names.split()}


_BLINKA = {
    **_shims("circuitpython", "board digitalio busio bitbangio microcontroller"),
    "adafruit_bus_device": "circuitpython",
    "adafruit_bus_device.i2c_device": "circuitpython.i2c_device",
    "adafruit_bus_device.spi_device": "circuitpython.spi_device",
    "micropython": "board.micropython",
}
_THREAD = {"_thread": "runtime.thread"}
_BOARD = _shims("board", "array asyncio gc os struct sys")

PLATFORMS = {
    "micropython": Platform(
        modules={
            **_shims("micropython", "machine microbit pyb framebuf"),
            **{f"u{name}": shim for name, shim in _BOARD.items()},
            "umachine": "micropython.machine",
            "utime": "micropython.time",
            "micropython": "board.micropython",
        },
        replaced={**_THREAD, **_BOARD, "time": "micropython.time"},
        is_board=True,
    ),
    "circuitpython": Platform(
        modules={**_BLINKA, "supervisor": "circuitpython.supervisor"},
        replaced={**_THREAD, **_BOARD, "time": "circuitpython.time"},
        is_board=True,
    ),
    "raspberry-pi": Platform(
        modules={
            **_BLINKA,
            **_shims("raspberry_pi", "smbus2 spidev periphery lgpio wiringpi gpiod"),
            "RPi": "raspberry_pi",
            "RPi.GPIO": "raspberry_pi.gpio",
            "gpiod.line": "raspberry_pi.gpiod_line",
            "gpiod.line_settings": "raspberry_pi.gpiod_request",
            "smbus": "raspberry_pi.smbus2",
            "wiringpi2": "raspberry_pi.wiringpi",
        },
        replaced=_THREAD,
        is_board=False,
    ),
}

# MicroPython also knows these standard modules with a `u` before their names.
U_MODULES = "binascii collections errno hashlib heapq io json random re select".split()

# Platform modules with no shim. An installed one could reach hardware, so is not used.
UNSHIMMED = """
    bluetooth dht ds18x20 esp esp32 espnow mip music neopixel network ntptime
    onewire radio rp2 speech stm ubluetooth uctypes urequests usocket webrepl
    alarm analogio audioio countio displayio keypad pulseio pwmio rotaryio rp2pio rtc
    socketpool storage terminalio touchio usb_cdc usb_hid watchdog wifi
    Adafruit_BBIO Adafruit_GPIO Adafruit_PureIO ASUS CHIP_IO Jetson OPi RPIO gpiozero
    mraa onionGpio pigpio pyA20 rgpio rpi_ws281x serial
""".split()

# The id of this run's platform.
chosen = ""
