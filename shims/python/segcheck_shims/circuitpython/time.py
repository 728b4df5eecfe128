"""`time`."""

from __future__ import annotations

import time as standard
from time import localtime, mktime, monotonic, monotonic_ns, struct_time

from ..runtime import clock, scheduler, virtual_time

__all__ = ["sleep", "time", "localtime", "mktime", "monotonic", "monotonic_ns"]
__all__ += ["struct_time"]


def sleep(seconds: float) -> None:
    """It rounds to milliseconds, so `sleep(0.0001)` may not wait at all."""
    ns = virtual_time.nanoseconds(seconds)
    if ns < 0:
        raise ValueError("sleep length must be non-negative")
    scheduler.sleep(ns, round(ns / clock.MILLISECOND) * clock.MILLISECOND)


def time() -> int:
    return int(standard.time())
