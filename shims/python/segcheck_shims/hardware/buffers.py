"""Buffers as MicroPython and CircuitPython take them."""

from __future__ import annotations

from typing import Any


def readable(buffer: Any) -> bytes:
    """A string is a buffer there, and a list is not."""
    if isinstance(buffer, str):
        return buffer.encode()
    try:
        return bytes(memoryview(buffer))
    except TypeError:
        raise TypeError("object with buffer protocol required") from None


def writable(buffer: Any) -> memoryview:
    return memoryview(buffer).cast("B")
