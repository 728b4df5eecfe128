"""Virtual forms of what `time`, `datetime` and `select` ask of the system's clock."""

from __future__ import annotations

import select
import time
from typing import Any, Callable

from . import clock, scheduler


class Builtin:
    """Wraps a function so that, like a built-in, it is never bound as a method."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def __call__(self, *args: Any, **options: Any) -> Any:
        return self._function(*args, **options)


def nanoseconds(seconds: float) -> int:
    if isinstance(seconds, (str, bytes)):
        raise TypeError(f"a time must be a number, not {type(seconds).__name__}")
    return round(seconds * clock.SECOND)


def sleep(seconds: float) -> None:
    ns = nanoseconds(seconds)
    if seconds < 0:
        raise ValueError("sleep length must be non-negative")
    scheduler.sleep(ns)


def _in_seconds(read: Callable[..., int]) -> Callable[..., float]:
    return lambda *which: read(*which) / clock.SECOND


def _clock_gettime_ns(which: int) -> int:
    return clock.calendar_ns() if which == time.CLOCK_REALTIME else clock.now()


def _now_by_default(convert: Callable[[float], Any]) -> Callable[..., Any]:
    return lambda seconds=None: convert(time.time() if seconds is None else seconds)


def _select(real: Callable[..., Any]) -> Callable[..., Any]:
    def wait(reads: Any, writes: Any, errors: Any, timeout: float | None = None) -> Any:
        if timeout != 0:
            ns = None if timeout is None else nanoseconds(timeout)
            scheduler.wait(lambda: any(real(reads, writes, errors, 0)), ns)
        return real(reads, writes, errors, 0)

    return wait


def install() -> None:
    strftime, asctime = time.strftime, time.asctime
    virtual: dict[str, Callable[..., Any]] = {
        "sleep": sleep,
        "localtime": _now_by_default(time.localtime),
        "gmtime": _now_by_default(time.gmtime),
        "ctime": _now_by_default(time.ctime),
        "asctime": lambda when=None: asctime(when or time.localtime()),
        "strftime": lambda form, when=None: strftime(form, when or time.localtime()),
        "clock_settime": lambda _, seconds: clock.set_calendar(nanoseconds(seconds)),
        "clock_settime_ns": lambda _, ns: clock.set_calendar(ns),
    }
    clocks: dict[str, Callable[..., int]] = {
        "time": clock.calendar_ns,
        "clock_gettime": _clock_gettime_ns,
        "monotonic": clock.now,
        "perf_counter": clock.now,
        "process_time": clock.now,
        "thread_time": clock.now,
    }
    for name, read in clocks.items():
        virtual.update({name: _in_seconds(read), f"{name}_ns": read})
    vars(time).update({name: Builtin(call) for name, call in virtual.items()})
    setattr(select, "select", Builtin(_select(select.select)))


def adapt_datetime(module: Any) -> None:
    """Its classes are in C and cannot be changed, so subclasses take their place."""

    class LikeBase(type):
        def __instancecheck__(cls, value: object) -> bool:
            is_stand_in = cls in (date, datetime)
            return type.__instancecheck__(cls.__base__ if is_stand_in else cls, value)

    class date(module.date, metaclass=LikeBase):  # type: ignore[misc]
        """The base's `today` asks `time.time` when it is called on a subclass."""

    class datetime(module.datetime, metaclass=LikeBase):  # type: ignore[misc]
        @classmethod
        def now(cls, tz: object = None) -> Any:
            return cls.fromtimestamp(time.time(), tz)

        @classmethod
        def utcnow(cls) -> Any:
            return cls.now(module.timezone.utc).replace(tzinfo=None)

    for kind in (date, datetime):
        kind.__module__, kind.__qualname__ = "datetime", kind.__name__
        setattr(module, kind.__name__, kind)
