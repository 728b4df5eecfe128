"""`busio`."""

from __future__ import annotations

import errno
import os
from typing import Any

from ..hardware import buffers, i2c, spi
from ..runtime import missing, platforms
from .claimant import Claimant

_ABSENT = "UART"


class _Bus(Claimant):
    _is_locked = False
    # `bitbangio` does not keep to the rate that it is given.
    _keeps_rate = True

    def try_lock(self) -> bool:
        self._check_alive()
        was_free, self._is_locked = not self._is_locked, True
        return was_free

    def unlock(self) -> None:
        self._is_locked = False

    def _check_lock(self) -> None:
        self._check_alive()
        # Blinka does not check the lock.
        if not self._is_locked and platforms.chosen == "circuitpython":
            raise RuntimeError("Function requires lock")


class I2C(_Bus):
    def __init__(
        self, scl: object, sda: object, *, frequency: int = 100_000, timeout: int = 255
    ) -> None:
        hz = frequency if self._keeps_rate else i2c.UNKNOWN_RATE
        self._bus = i2c.Controller(self._hold(scl).name, self._hold(sda).name, hz)

    def scan(self) -> list[int]:
        self._check_lock()
        return self._bus.scan()

    def probe(self, address: int) -> bool:
        self._check_lock()
        return self._bus.write(address, b"").is_complete

    def writeto(
        self,
        address: int,
        buffer: Any,
        *,
        start: int = 0,
        end: int | None = None,
        stop: bool = True,
    ) -> None:
        self._check_lock()
        _checked(self._bus.write(address, buffers.readable(buffer)[start:end], stop))

    def readfrom_into(
        self, address: int, buffer: Any, *, start: int = 0, end: int | None = None
    ) -> None:
        self._check_lock()
        view = buffers.writable(buffer)[start:end]
        if not view:
            raise ValueError("Buffer must be at least length 1")
        view[:] = _checked(self._bus.read(address, len(view)))

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: Any,
        in_buffer: Any,
        *,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        self.writeto(address, out_buffer, start=out_start, end=out_end, stop=False)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


def _checked(transfer: i2c.Transfer) -> bytes:
    if not transfer.is_complete:
        code = errno.EIO if transfer.is_addressed else errno.ENODEV
        raise OSError(code, os.strerror(code))
    return transfer.data


class SPI(_Bus):
    def __init__(
        self, clock: object, MOSI: object = None, MISO: object = None, **others: object
    ) -> None:
        if not others.get("half_duplex", True):
            del others["half_duplex"]
        missing.no_more_arguments("busio.SPI", others, __name__)
        data = [
            spi.NO_PIN if it is None else self._hold(it).name for it in (MOSI, MISO)
        ]
        self._bus = spi.Controller(self._hold(clock).name, *data)
        self._set(100_000, 0)

    def _set(self, baudrate: int, mode: int) -> None:
        self.frequency = baudrate
        self._bus.hz, self._bus.mode = baudrate if self._keeps_rate else 0, mode
        self._bus.idle()

    def configure(
        self,
        *,
        baudrate: int = 100_000,
        polarity: int = 0,
        phase: int = 0,
        bits: int = 8,
    ) -> None:
        self._check_lock()
        if bits != 8:
            missing.feature(f"busio.SPI.configure(bits={bits})", __name__)
        self._set(baudrate, spi.mode_of(polarity, phase))

    def write(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        self._check_lock()
        self._bus.transfer(buffers.readable(buffer)[start:end])

    def readinto(
        self,
        buffer: Any,
        *,
        start: int = 0,
        end: int | None = None,
        write_value: int = 0,
    ) -> None:
        view = buffers.writable(buffer)[start:end]
        self.write_readinto(bytes([write_value & 0xFF]) * len(view), view)

    def write_readinto(
        self,
        out_buffer: Any,
        in_buffer: Any,
        *,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        self._check_lock()
        data = buffers.readable(out_buffer)[out_start:out_end]
        view = buffers.writable(in_buffer)[in_start:in_end]
        if len(data) != len(view):
            raise ValueError("buffer slices must be of equal length")
        view[:] = self._bus.transfer(data)
