"""`sys`, which portable drivers ask for the platform."""

from __future__ import annotations

import sys
from types import SimpleNamespace
from typing import Any

from ..runtime import platforms

__all__ = ["implementation", "platform", "print_exception"]

_IS_CIRCUITPYTHON = platforms.chosen == "circuitpython"

implementation = SimpleNamespace(
    name="circuitpython" if _IS_CIRCUITPYTHON else "micropython",
    version=(9, 2, 0) if _IS_CIRCUITPYTHON else (1, 24, 0),
)
platform = "RP2040" if _IS_CIRCUITPYTHON else "rp2"


def print_exception(error: BaseException, file: Any = None) -> None:
    print(f"{type(error).__name__}: {error}", file=file)


def _fallback(name: str) -> Any:
    return getattr(sys, name, NotImplemented)
