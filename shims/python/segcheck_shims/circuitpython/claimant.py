"""The base of each object that holds pins until its `deinit`."""

from __future__ import annotations

from typing import Any, TypeVar

from ..hardware import pins
from ..runtime import missing
from .microcontroller import _claim

_Self = TypeVar("_Self")


class Claimant(missing.Shim):
    _held: tuple[Any, ...] = ()

    def _hold(self, pin: object) -> pins.Gpio:
        gpio = _claim(pin)
        self._held += (pin,)
        return gpio

    def _check_alive(self) -> None:
        if not self._held:
            raise ValueError("Object has been deinitialized and can no longer be used.")

    def deinit(self) -> None:
        for pin in self._held:
            pin._release()
        self._held = ()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()
