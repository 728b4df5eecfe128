"""`microcontroller`, and the pins that `board` offers."""

from __future__ import annotations

from typing import NoReturn

from ..hardware import pins
from ..micropython import machine
from ..runtime import clock, missing, platforms, scheduler

_ABSENT = "cpu cpus nvm watchdog"
_pins: dict[str, Pin] = {}


class Pin(missing.Shim):
    def __init__(self, name: str) -> None:
        self._name = name
        self._is_claimed = False

    def _claim(self) -> pins.Gpio:
        """A pin has one user at a time. Blinka does not check that."""
        if self._is_claimed and platforms.chosen == "circuitpython":
            raise ValueError(f"{self._name} in use")
        self._is_claimed = True
        return pins.gpio(self._name)

    def _release(self) -> None:
        self._is_claimed = False
        pins.gpio(self._name).configure(pins.INPUT, pins.NO_PULL)

    def __repr__(self) -> str:
        return f"board.{self._name}"


def _pin_named(name: str) -> Pin:
    return _pins.setdefault(name, Pin(name))


def _claim(pin: object) -> pins.Gpio:
    if not isinstance(pin, Pin):
        raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
    return pin._claim()


class _PinNames:
    def __getattr__(self, name: str) -> Pin:
        if not name[0].isupper():
            raise AttributeError(name)
        return _pin_named(name)


pin = _PinNames()


def delay_us(delay: int) -> None:
    clock.delay(int(delay) * clock.MICROSECOND)


def disable_interrupts() -> None:
    scheduler.is_exclusive = True


def enable_interrupts() -> None:
    scheduler.is_exclusive = False


def reset() -> NoReturn:
    machine.reset()
