"""`machine.I2C` and `machine.SoftI2C`."""

from __future__ import annotations

import errno
from typing import Any, Iterable

from ..hardware import buffers, i2c
from ..runtime import missing
from .pin import Pin, gpio_of

_SOFTWARE = -1


class I2C(missing.Shim):
    def __init__(self, id: object = _SOFTWARE, *args: Any, **options: Any) -> None:
        """With no id it is a software controller, as on the ESP8266."""
        self._is_software = id == _SOFTWARE
        self._scl, self._sda = "SCL", "SDA"
        if isinstance(id, Pin):
            self._is_software, args = True, (id, *args)
        I2C.init(self, *args, **options)

    def init(
        self,
        scl: object = None,
        sda: object = None,
        freq: int = 400_000,
        *,
        timeout: int = 0,
        **others: object,
    ) -> None:
        missing.no_more_arguments("machine.I2C", others, __name__)
        self._scl = self._scl if scl is None else gpio_of(scl).name
        self._sda = self._sda if sda is None else gpio_of(sda).name
        hz = i2c.UNKNOWN_RATE if self._is_software else freq
        self._bus = i2c.Controller(self._scl, self._sda, hz)

    def deinit(self) -> None:
        pass

    def _checked(self, transfer: i2c.Transfer) -> i2c.Transfer:
        """Only an address with no ACK is an error. A write then counts its ACKs."""
        if not transfer.is_addressed:
            code = errno.ENODEV if self._is_software else errno.EIO
            raise OSError(code, errno.errorcode[code])
        return transfer

    def scan(self) -> list[int]:
        return self._bus.scan()

    def start(self) -> None:
        self._primitives().start()

    def stop(self) -> None:
        self._primitives().stop()

    def write(self, buf: Any) -> int:
        return self._primitives().write_bytes(buffers.readable(buf))

    def readinto(self, buf: Any, nack: bool = True) -> None:
        view = buffers.writable(buf)
        view[:] = self._primitives().read_bytes(len(view), nack)

    def _primitives(self) -> i2c.Controller:
        if not self._is_software:
            raise OSError("I2C operation not supported")
        return self._bus

    def writeto(self, addr: int, buf: Any, stop: bool = True) -> int:
        return self._checked(self._bus.write(addr, buffers.readable(buf), stop)).acks

    def writevto(self, addr: int, vector: Iterable[Any], stop: bool = True) -> int:
        return self.writeto(addr, b"".join(map(buffers.readable, vector)), stop)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        return self._checked(self._bus.read(addr, nbytes, stop)).data

    def readfrom_into(self, addr: int, buf: Any, stop: bool = True) -> None:
        view = buffers.writable(buf)
        view[:] = self.readfrom(addr, len(view), stop)

    def writeto_mem(
        self, addr: int, memaddr: int, buf: Any, *, addrsize: int = 8
    ) -> None:
        self.writevto(addr, (_register(memaddr, addrsize), buf))

    def readfrom_mem(
        self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8
    ) -> bytes:
        register = _register(memaddr, addrsize)
        if self.writeto(addr, register, False) < len(register):
            return bytes(nbytes)
        return self.readfrom(addr, nbytes)

    def readfrom_mem_into(
        self, addr: int, memaddr: int, buf: Any, *, addrsize: int = 8
    ) -> None:
        view = buffers.writable(buf)
        view[:] = self.readfrom_mem(addr, memaddr, len(view), addrsize=addrsize)


class SoftI2C(I2C):
    def __init__(self, scl: object, sda: object, **options: Any) -> None:
        super().__init__(_SOFTWARE, scl, sda, **options)


def _register(address: int, bits: int) -> bytes:
    if bits % 8 or bits > 32:
        raise ValueError("invalid addrsize")
    return (address % (1 << bits)).to_bytes(bits // 8, "big")
