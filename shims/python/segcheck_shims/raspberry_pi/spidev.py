"""`spidev`, on SCK, MOSI and MISO. The chip select of device 0 is CE0."""

from __future__ import annotations

import errno
from typing import Any, Iterable

from ..hardware import pins, spi
from ..runtime import clock, missing
from . import kernel


class SpiDev(missing.Shim):
    # The device tree sets the rate until the driver does, so it is not known.
    max_speed_hz = 0
    mode = 0
    bits_per_word = 8
    cshigh = no_cs = lsbfirst = threewire = loop = False

    def __init__(self, bus: int | None = None, device: int = 0) -> None:
        self._select: pins.Gpio | None = None
        if bus is not None:
            self.open(bus, device)

    def __setattr__(self, name: str, value: Any) -> None:
        # The controller of a Raspberry Pi cannot send the low bit first.
        if name == "lsbfirst" and value:
            raise kernel.error(errno.EINVAL)
        if name in ("threewire", "loop", "bits_per_word"):
            if value != getattr(SpiDev, name):
                missing.feature(f"spidev.SpiDev.{name}", __name__)
        super().__setattr__(name, value)
        if name == "mode":
            self._controller(0).idle()

    def open(self, bus: int, device: int) -> None:
        self._select = pins.gpio(f"CE{device}")
        self._select.configure(pins.PUSH_PULL, level=1)

    def close(self) -> None:
        self._select = None

    def _controller(self, hz: int) -> spi.Controller:
        bus = spi.Controller()
        bus.hz, bus.mode = hz or self.max_speed_hz, self.mode
        return bus

    def xfer(
        self,
        values: Iterable[int],
        speed_hz: int = 0,
        delay_usecs: int = 0,
        bits_per_word: int = 0,
    ) -> list[int]:
        self.bits_per_word = bits_per_word or self.bits_per_word
        if self._select is None:
            raise kernel.error(errno.EBADF)
        bus = self._controller(speed_hz)
        bus.idle()
        if not self.no_cs:
            self._select.write(self.cshigh)
        received = bus.transfer(bytes(value & 0xFF for value in values))
        if delay_usecs:
            clock.delay(delay_usecs * clock.MICROSECOND)
        if not self.no_cs:
            self._select.write(not self.cshigh)
        return list(received)

    xfer2 = xfer3 = xfer

    def writebytes(self, values: Iterable[int]) -> None:
        self.xfer(values)

    writebytes2 = writebytes

    def readbytes(self, length: int) -> list[int]:
        return self.xfer(bytes(length))

    def __enter__(self) -> SpiDev:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
