"""`time` and `utime`."""

from __future__ import annotations

import time as standard
from operator import index
from typing import Sequence

from ..runtime import clock, scheduler, virtual_time

# The period of the ticks on a 32-bit port.
_PERIOD = 1 << 30


def sleep(seconds: float) -> None:
    """It promises only whole milliseconds, so `sleep(0.0001)` may not wait at all."""
    ns = virtual_time.nanoseconds(seconds)
    scheduler.sleep(ns, ns - ns % clock.MILLISECOND)


def sleep_ms(ms: int) -> None:
    scheduler.sleep(index(ms) * clock.MILLISECOND)


def sleep_us(us: int) -> None:
    scheduler.sleep(index(us) * clock.MICROSECOND)


def ticks_ms() -> int:
    return clock.now() // clock.MILLISECOND % _PERIOD


def ticks_us() -> int:
    return clock.now() // clock.MICROSECOND % _PERIOD


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    if abs(delta) >= _PERIOD // 2:
        raise OverflowError("ticks interval overflow")
    return (ticks + delta) % _PERIOD


def ticks_diff(end: int, start: int) -> int:
    return (end - start + _PERIOD // 2) % _PERIOD - _PERIOD // 2


def time() -> int:
    return clock.calendar_ns() // clock.SECOND


def time_ns() -> int:
    return clock.calendar_ns()


def gmtime(seconds: int | None = None) -> tuple[int, ...]:
    """Eight fields: it has none for summer time."""
    return tuple(standard.gmtime(seconds))[:8]


localtime = gmtime


def mktime(fields: Sequence[int]) -> int:
    year, month, day, hour, minute, second = fields[:6]
    return int(standard.mktime((year, month, day, hour, minute, second, 0, 0, 0)))
