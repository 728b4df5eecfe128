"""`machine.Timer` and `machine.RTC`."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable, Sequence

from ..runtime import clock, missing, scheduler
from . import time


class Timer(missing.Shim):
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: Any) -> None:
        # This counts each init and deinit, and a task ends when it changes.
        self._setting = 0
        if options:
            Timer.init(self, **options)

    def init(
        self,
        *,
        mode: int = PERIODIC,
        freq: float | None = None,
        period: int = 0xFFFFFFFF,
        tick_hz: int = 1000,
        callback: Callable[[Timer], object] | None = None,
        hard: bool = False,
        **others: object,
    ) -> None:
        missing.no_more_arguments("machine.Timer", others, __name__)
        seconds = period / tick_hz if freq is None else 1 / freq
        period_ns = max(round(seconds * clock.SECOND), clock.MICROSECOND)
        self._setting += 1
        setting, first = self._setting, clock.now() + period_ns

        def run(handler: Callable[[Timer], object]) -> None:
            due = first
            while not scheduler.wait(
                lambda: self._setting != setting, max(due - clock.now(), 0)
            ):
                scheduler.run_exclusively(lambda: handler(self))
                if mode == self.ONE_SHOT:
                    return
                due = max(due + period_ns, clock.known_ns)

        if callback is not None:
            scheduler.spawn(partial(run, callback))

    def deinit(self) -> None:
        self._setting += 1


class RTC(missing.Shim):
    """It sets the virtual calendar, never the computer's."""

    def __init__(self, id: int = 0) -> None:
        pass

    def datetime(self, fields: Sequence[int] | None = None) -> tuple[int, ...] | None:
        if fields is None:
            year, month, day, hour, minute, second, weekday, _ = time.localtime()
            return year, month, day, weekday, hour, minute, second, 0
        clock.set_calendar(time.mktime((*fields[:3], *fields[4:7])) * clock.SECOND)
        return None
