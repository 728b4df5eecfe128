"""`lgpio`: single pins."""

from __future__ import annotations

from ..hardware import pins
from ..runtime import missing
from . import kernel

LOW, HIGH = 0, 1
SET_ACTIVE_LOW, SET_OPEN_DRAIN, SET_OPEN_SOURCE = 4, 8, 16
SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 32, 64, 128

_PULLS = {
    SET_PULL_UP: pins.PULL_UP,
    SET_PULL_DOWN: pins.PULL_DOWN,
    SET_PULL_NONE: pins.NO_PULL,
}
_claimed: dict[int, kernel.Line] = {}


class error(Exception):
    pass


def gpiochip_open(gpiochip: int) -> int:
    return gpiochip


def gpiochip_close(handle: int) -> int:
    for gpio in list(_claimed):
        gpio_free(handle, gpio)
    return 0


def _claim(gpio: int, mode: str, level: int, flags: int) -> int:
    if flags & SET_OPEN_SOURCE:
        missing.feature("lgpio.SET_OPEN_SOURCE", __name__)
    if gpio not in _claimed:
        _claimed[gpio] = kernel.Line(kernel.offset_of(gpio))
    pull = next((it for flag, it in _PULLS.items() if flags & flag), None)
    _claimed[gpio].configure(mode, pull, level, bool(flags & SET_ACTIVE_LOW))
    return 0


def gpio_claim_input(handle: int, gpio: int, lFlags: int = 0) -> int:
    return _claim(gpio, pins.INPUT, 0, lFlags)


def gpio_claim_output(handle: int, gpio: int, level: int = 0, lFlags: int = 0) -> int:
    mode = pins.OPEN_DRAIN if lFlags & SET_OPEN_DRAIN else pins.PUSH_PULL
    return _claim(gpio, mode, level, lFlags)


def gpio_free(handle: int, gpio: int) -> int:
    if gpio not in _claimed:
        raise error("GPIO not allocated")
    _claimed.pop(gpio).release()
    return 0


def gpio_write(handle: int, gpio: int, level: int) -> int:
    """It claims a pin that is not yet an output."""
    if gpio not in _claimed or _claimed[gpio].gpio.mode == pins.INPUT:
        return gpio_claim_output(handle, gpio, level)
    _claimed[gpio].write(level)
    return 0


def gpio_read(handle: int, gpio: int) -> int:
    if gpio not in _claimed:
        gpio_claim_input(handle, gpio)
    return _claimed[gpio].read()
