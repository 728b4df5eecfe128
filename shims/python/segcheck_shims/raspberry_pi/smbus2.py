"""`smbus2` and `smbus`. Every bus number is the same bus, on SCL and SDA."""

from __future__ import annotations

import errno
from typing import Iterable, Iterator, Sequence

from ..runtime import missing
from . import kernel

I2C_SMBUS_BLOCK_MAX = 32


def _bytes(*values: int) -> bytes:
    """As in C, only the low 8 bits of each value are kept."""
    return bytes(value & 0xFF for value in values)


def _check_block(length: int) -> None:
    if length > I2C_SMBUS_BLOCK_MAX:
        raise ValueError(f"Data length cannot exceed {I2C_SMBUS_BLOCK_MAX} bytes")


class i2c_msg(missing.Shim):
    def __init__(self, addr: int, flags: int, buf: bytes) -> None:
        self.addr, self.flags, self.buf, self.len = addr, flags, buf, len(buf)

    @staticmethod
    def read(address: int, length: int) -> i2c_msg:
        return i2c_msg(address, 1, bytes(length))

    @staticmethod
    def write(address: int, buf: str | Iterable[int]) -> i2c_msg:
        data = buf.encode("latin-1") if isinstance(buf, str) else bytes(buf)
        return i2c_msg(address, 0, data)

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf)

    def __len__(self) -> int:
        return self.len

    def __bytes__(self) -> bytes:
        return self.buf


class SMBus(missing.Shim):
    def __init__(self, bus: object = None, force: bool = False) -> None:
        self._is_open = bus is not None

    def open(self, bus: object) -> None:
        self._is_open = True

    def close(self) -> None:
        self._is_open = False

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __setattr__(self, name: str, value: object) -> None:
        if name == "pec" and value:
            missing.feature("smbus2.SMBus.pec", __name__)
        super().__setattr__(name, value)

    def _transfer(self, messages: list[tuple[int, bytes | int]]) -> list[bytes]:
        if not self._is_open:
            raise kernel.error(errno.EBADF)
        return kernel.transfer(messages)

    def _write(self, address: int, *values: int) -> None:
        self._transfer([(address, _bytes(*values))])

    def _read(self, address: int, register: int, count: int) -> bytes:
        return self._transfer([(address, _bytes(register)), (address, count)])[1]

    def write_quick(self, i2c_addr: int, force: object = None) -> None:
        self._write(i2c_addr)

    def write_byte(self, i2c_addr: int, value: int, force: object = None) -> None:
        self._write(i2c_addr, value)

    def write_byte_data(
        self, i2c_addr: int, register: int, value: int, force: object = None
    ) -> None:
        self._write(i2c_addr, register, value)

    def write_word_data(
        self, i2c_addr: int, register: int, value: int, force: object = None
    ) -> None:
        self._write(i2c_addr, register, value, value >> 8)

    def write_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: object = None
    ) -> None:
        """Unlike an I2C block, an SMBus block starts with its length."""
        _check_block(len(data))
        self._write(i2c_addr, register, len(data), *data)

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: object = None
    ) -> None:
        _check_block(len(data))
        self._write(i2c_addr, register, *data)

    def read_byte(self, i2c_addr: int, force: object = None) -> int:
        return self._transfer([(i2c_addr, 1)])[0][0]

    def read_byte_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return self._read(i2c_addr, register, 1)[0]

    def read_word_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return int.from_bytes(self._read(i2c_addr, register, 2), "little")

    def read_i2c_block_data(
        self, i2c_addr: int, register: int, length: int = 32, force: object = None
    ) -> list[int]:
        _check_block(length)
        return list(self._read(i2c_addr, register, length))

    def i2c_rdwr(self, *i2c_msgs: i2c_msg) -> None:
        parts: list[tuple[int, bytes | int]] = [
            (it.addr, it.len if it.flags & 1 else it.buf) for it in i2c_msgs
        ]
        for message, data in zip(i2c_msgs, self._transfer(parts)):
            message.buf = data or message.buf
