"""`machine.SPI` and `machine.SoftSPI`."""

from __future__ import annotations

from typing import Any

from ..hardware import buffers, spi
from ..runtime import missing
from .pin import gpio_of

_SOFTWARE = -1


class SPI(missing.Shim):
    MSB, LSB = 0, 1
    CONTROLLER = MASTER = 0

    def __init__(self, id: object = _SOFTWARE, *args: Any, **options: Any) -> None:
        self._is_software = id == _SOFTWARE
        self._bus = spi.Controller()
        # A software controller keeps to no rate, which the protocol writes as 0.
        self._bus.hz = 0 if self._is_software else 1_000_000
        SPI.init(self, *args, **options)

    def init(
        self,
        baudrate: int | None = None,
        *,
        polarity: int | None = None,
        phase: int | None = None,
        bits: int = 8,
        firstbit: int | None = None,
        **wires: object,
    ) -> None:
        """Whatever is not given stays as it was."""
        bus = self._bus
        for role in ("sck", "mosi", "miso"):
            if role in wires:
                pin = wires.pop(role)
                setattr(bus, role, spi.NO_PIN if pin is None else gpio_of(pin).name)
        missing.no_more_arguments("machine.SPI", wires, __name__)
        if bits != 8:
            missing.feature(f"machine.SPI(bits={bits})", __name__)
        if baudrate is not None and not self._is_software:
            bus.hz = baudrate
        if firstbit is not None:
            bus.is_lsb_first = firstbit == self.LSB
        bus.mode = spi.mode_of(
            bus.mode & 2 if polarity is None else polarity,
            bus.mode & 1 if phase is None else phase,
        )
        bus.idle()

    def deinit(self) -> None:
        pass

    def write(self, buf: Any) -> None:
        self._bus.transfer(buffers.readable(buf))

    def read(self, nbytes: int, write: int = 0) -> bytes:
        return self._bus.transfer(bytes([write & 0xFF]) * nbytes)

    def readinto(self, buf: Any, write: int = 0) -> None:
        view = buffers.writable(buf)
        view[:] = self.read(len(view), write)

    def write_readinto(self, write_buf: Any, read_buf: Any) -> None:
        data, view = buffers.readable(write_buf), buffers.writable(read_buf)
        if len(data) != len(view):
            raise ValueError("buffers must be the same length")
        view[:] = self._bus.transfer(data)


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **options: Any) -> None:
        super().__init__(_SOFTWARE, baudrate, **options)
