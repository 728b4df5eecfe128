"""Linux's GPIO character device and i2c-dev, which several libraries are built on."""

from __future__ import annotations

import errno
import os
from weakref import WeakValueDictionary

from ..hardware import i2c, pins

# Only Linux has a name for this.
_EREMOTEIO = 121

# A line is also free once the driver has dropped it, which closes its descriptor.
_requested: WeakValueDictionary[int, Line] = WeakValueDictionary()


def error(code: int) -> OSError:
    return OSError(code, os.strerror(code))


def offset_of(line: int | str) -> int:
    """A Raspberry Pi names line 17 `GPIO17`."""
    if isinstance(line, int) and line >= 0:
        return int(line)
    if isinstance(line, str) and line.startswith("GPIO") and line[4:].isdigit():
        return int(line[4:])
    raise ValueError(f"unknown line: {line}")


def is_requested(offset: int) -> bool:
    return offset in _requested


class Line:
    """A requested line. Its values are logical, so active low inverts them."""

    def __init__(self, offset: int, is_exclusive: bool = True) -> None:
        """The character device gives a line to one user, and sysfs to any number."""
        if offset in _requested:
            raise error(errno.EBUSY)
        if is_exclusive:
            _requested[offset] = self
        self.offset = offset
        self.gpio = pins.gpio(offset)
        self._is_active_low = False

    def configure(
        self,
        mode: str | None,
        pull: str | None = None,
        value: object = 0,
        is_active_low: bool = False,
    ) -> None:
        """An output always takes a value. With no mode, the pin stays as it is."""
        self._is_active_low = is_active_low
        if mode is not None:
            level = None if mode == pins.INPUT else bool(value) != is_active_low
            self.gpio.configure(mode, pull, level)

    def write(self, value: object) -> None:
        if self.gpio.mode == pins.INPUT:
            raise error(errno.EPERM)
        self.gpio.write(bool(value) != self._is_active_low)

    def read(self) -> int:
        return self.gpio.read() ^ self._is_active_low

    def release(self) -> None:
        """Kernels differ on what the pin does next. Here it stays as it is."""
        if _requested.get(self.offset) is self:
            del _requested[self.offset]


def transfer(messages: list[tuple[int, bytes | int]]) -> list[bytes]:
    """Each message is an address, and bytes to write or a count to read.

    Repeated STARTs join them. The device tree sets the rate, by default to 100 kHz.
    """
    bus = i2c.Controller()
    results = []
    for position, (address, content) in enumerate(messages, 1):
        if not 0 <= address <= 0x7F:
            raise error(errno.EINVAL)
        stop = position == len(messages)
        if isinstance(content, int):
            done = bus.read(address, content, stop)
        else:
            done = bus.write(address, content, stop)
        if not done.is_complete:
            raise OSError(_EREMOTEIO, "Remote I/O error")
        results.append(done.data)
    return results
