"""`microbit`: the edge connector, and buttons that nobody presses."""

from __future__ import annotations

from typing import Any

from ..hardware import pins
from ..runtime import clock, missing, scheduler
from . import machine


class MicroBitDigitalPin(missing.Shim):
    PULL_UP, PULL_DOWN, NO_PULL = 0, 1, 2
    _PULLS = (pins.PULL_UP, pins.PULL_DOWN, pins.NO_PULL)

    def __init__(self, number: int) -> None:
        self._number = number
        self._is_input = False

    @property
    def _gpio(self) -> pins.Gpio:
        return pins.gpio(f"pin{self._number}", str(self._number))

    def write_digital(self, value: int) -> None:
        if value not in (0, 1):
            raise ValueError("value must be 0 or 1")
        self._is_input = False
        self._gpio.configure(pins.PUSH_PULL, level=value)

    def read_digital(self) -> int:
        """A pin that becomes an input this way gets a pull-down."""
        if not self._is_input:
            self.set_pull(self.PULL_DOWN)
        return self._gpio.read()

    def set_pull(self, pull: int) -> None:
        self._is_input = True
        self._gpio.configure(pins.INPUT, self._PULLS[pull])

    def get_pull(self) -> int:
        return self._PULLS.index(self._gpio.pull)


def _named(**wires: MicroBitDigitalPin | None) -> dict[str, str]:
    return {role: pin._gpio.name for role, pin in wires.items() if pin is not None}


class MicroBitI2C(missing.Shim):
    def __init__(self) -> None:
        self.init()

    def init(self, freq: int = 100_000, sda: Any = None, scl: Any = None) -> None:
        self._bus = machine.I2C(0, freq=freq, **_named(scl=scl, sda=sda))

    def scan(self) -> list[int]:
        return self._bus.scan()

    def read(self, addr: int, n: int, repeat: bool = False) -> bytes:
        return self._bus.readfrom(addr, n, not repeat)

    def write(self, addr: int, buf: Any, repeat: bool = False) -> None:
        if self._bus.writeto(addr, buf, not repeat) < len(buf):
            raise OSError("I2C write error")


class Button(missing.Shim):
    def is_pressed(self) -> bool:
        # A loop that waits for a press must let time pass.
        scheduler.sleep(0)
        return False

    was_pressed = is_pressed

    def get_presses(self) -> int:
        return int(self.is_pressed())


class MicroBitDisplay(missing.Shim):
    """Drivers turn it off to free its pins. It shows nothing here."""

    def on(self) -> None:
        pass

    off = clear = on


def sleep(ms: float) -> None:
    ns = round(ms * clock.MILLISECOND)
    scheduler.sleep(ns, ns - ns % clock.MILLISECOND)


def running_time() -> int:
    return clock.now() // clock.MILLISECOND


def temperature() -> int:
    scheduler.sleep(0)
    return 21


def reset() -> None:
    machine.reset()


i2c = MicroBitI2C()
display = MicroBitDisplay()
button_a, button_b = Button(), Button()

_PINS = {f"pin{number}": MicroBitDigitalPin(number) for number in (*range(17), 19, 20)}
# `from microbit import *` must bring these names too.
_UNSHIMMED = "Image accelerometer compass microphone speaker spi uart"
globals().update(_PINS)
globals().update(
    {name: missing.Absent(f"microbit.{name}", __name__) for name in _UNSHIMMED.split()}
)

__all__ = ["i2c", "display", "button_a", "button_b", "sleep", "running_time", "reset"]
__all__ += ["temperature", "MicroBitDigitalPin", *_PINS, *_UNSHIMMED.split()]
