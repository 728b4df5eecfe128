"""Speaks for a driver that has stopped making requests."""

from __future__ import annotations

import _thread
import os
import sys
from time import process_time, sleep  # These stay real when `time` becomes virtual.

from . import frames, link, scheduler

_TICK_SECONDS = 0.05


def start() -> None:
    _thread.start_new_thread(_watch, (os.getppid(),))


def _watch(parent: int) -> None:
    accounted = process_time()
    while os.getppid() == parent:
        sleep(_TICK_SECONDS)
        used = process_time() - accounted
        if link.is_active:
            link.is_active = False
            accounted += used
            continue
        # Only CPU time counts, so a loaded machine does not make a driver look busy.
        if used >= _TICK_SECONDS:
            accounted += used
            link.send(f"{_whereabouts()}busy {round(used * 1000)}\n")
        link.flush()
    link.abandon()


def _whereabouts() -> str:
    frame = sys._current_frames().get(scheduler.current.thread)
    stack = frames.stack_text(frames.driver_places(frame))
    return f"at {stack}\n" if stack else ""
