"""`board`. It has every pin that the driver names, so it stands for any board."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from . import busio
from .microcontroller import _pin_named

board_id = "segcheck"


@lru_cache(maxsize=None)
def I2C() -> busio.I2C:
    return busio.I2C(_pin_named("SCL"), _pin_named("SDA"))


STEMMA_I2C = I2C


@lru_cache(maxsize=None)
def SPI() -> busio.SPI:
    return busio.SPI(_pin_named("SCK"), _pin_named("MOSI"), _pin_named("MISO"))


def _fallback(name: str) -> Any:
    is_pin = name[0].isupper() and name not in ("DISPLAY", "UART")
    return _pin_named(name) if is_pin else NotImplemented


# `from board import *` brings the usual names.
_PINS = [f"{kind}{number}" for kind in ("A", "D", "GP", "IO") for number in range(54)]
_PINS += ["SCL", "SDA", "SCK", "MOSI", "MISO", "TX", "RX", "LED"]
globals().update({name: _pin_named(name) for name in _PINS})

__all__ = ["board_id", "I2C", "STEMMA_I2C", "SPI", *_PINS]
