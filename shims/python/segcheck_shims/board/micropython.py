"""The `micropython` module. Its compiler hints change nothing here."""

from __future__ import annotations

from typing import Callable, TypeVar

from ..runtime import scheduler

_T = TypeVar("_T")


def const(value: _T) -> _T:
    return value


def native(function: _T) -> _T:
    return function


viper = native


def schedule(function: Callable[[_T], object], argument: _T) -> None:
    scheduler.spawn(lambda: scheduler.run_exclusively(lambda: function(argument)))


def opt_level(level: int | None = None) -> int | None:
    return 0 if level is None else None


def alloc_emergency_exception_buf(size: int) -> None:
    pass


def kbd_intr(character: int) -> None:
    pass


def mem_info(verbose: object = None) -> None:
    pass
