"""`periphery`: GPIO and I2C."""

from __future__ import annotations

import time
from typing import Any

from ..hardware import pins
from ..runtime import missing
from . import kernel

_ABSENT = "LED MMIO PWM SPI Serial"
_PULLS = {"pull_up": pins.PULL_UP, "pull_down": pins.PULL_DOWN, "disable": pins.NO_PULL}


class GPIOError(OSError):
    pass


class I2CError(OSError):
    pass


class GPIO(missing.Shim):
    def __init__(self, *args: Any, **options: Any) -> None:
        """The character device takes a path first, and sysfs does not."""
        has_path = bool(args) and str(args[0]).startswith("/")
        self._is_sysfs = not has_path and options.pop("path", None) is None
        self._open(*args[has_path:], **options)

    def _open(
        self,
        line: int | str,
        direction: str,
        edge: str = "none",
        bias: str = "default",
        drive: str = "default",
        inverted: bool = False,
        label: str | None = None,
    ) -> None:
        if drive not in ("default", "open_drain"):
            missing.feature(f"periphery.GPIO(drive={drive})", __name__)
        self._line = kernel.Line(kernel.offset_of(line), not self._is_sysfs)
        self.line = self._line.offset
        vars(self).update(direction="out", bias=bias, drive=drive, inverted=inverted)
        # An output that sysfs opens again keeps its level.
        is_output = self._line.gpio.mode != pins.INPUT
        if not (self._is_sysfs and is_output and direction == "out"):
            self._set(direction)

    def _set(self, direction: str, **settings: Any) -> None:
        if direction not in ("in", "out", "high", "low"):
            raise ValueError('Invalid direction, can be: "in", "out", "high", "low".')
        vars(self).update(settings, direction="in" if direction == "in" else "out")
        output = pins.OPEN_DRAIN if self.drive == "open_drain" else pins.PUSH_PULL
        mode = pins.INPUT if direction == "in" else output
        # "high" and "low" are levels of the pin, and "out" is a logical 0.
        value = direction != "out" and (direction == "high") != self.inverted
        self._line.configure(mode, _PULLS.get(self.bias), value, self.inverted)

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in ("direction", "bias", "drive", "inverted"):
            super().__setattr__(name, value)
        # Only sysfs sets a direction that is set already, which takes an output low.
        elif value != getattr(self, name) or (self._is_sysfs and name == "direction"):
            self._set(**{"direction": self.direction, name: value})

    def read(self) -> bool:
        return bool(self._line.read())

    def write(self, value: bool) -> None:
        if not isinstance(value, bool):
            raise TypeError("Invalid value type, should be bool.")
        if self.direction == "in":
            raise GPIOError(None, "Invalid operation: cannot write to input GPIO")
        self._line.write(value)

    def close(self) -> None:
        self._line.release()

    def __enter__(self) -> GPIO:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


CdevGPIO = SysfsGPIO = GPIO


class I2C(missing.Shim):
    class Message:
        def __init__(self, data: Any, read: bool = False, flags: int = 0) -> None:
            if flags:
                missing.feature("periphery.I2C.Message(flags=)", __name__)
            self.data, self.read = data, read

    def __init__(self, devpath: str) -> None:
        self.devpath = devpath

    def transfer(self, address: int, messages: list[I2C.Message]) -> None:
        try:
            results = kernel.transfer(
                [
                    (address, len(it.data) if it.read else bytes(it.data))
                    for it in messages
                ]
            )
        except OSError as error:
            raise I2CError(error.errno, f"I2C transfer: {error.strerror}") from None
        for message, data in zip(messages, results):
            if message.read:
                message.data = type(message.data)(data)

    def close(self) -> None:
        pass

    def __enter__(self) -> I2C:
        return self

    def __exit__(self, *error: object) -> None:
        pass


def sleep(seconds: float) -> None:
    time.sleep(seconds)


def sleep_ms(ms: float) -> None:
    time.sleep(ms / 1e3)


def sleep_us(us: float) -> None:
    time.sleep(us / 1e6)
