"""Runs threads and timers one at a time, in virtual time, in an order that repeats.

Each task is a real thread, but only one holds the turn. It gives that up when it
sleeps or blocks, or at the top of a `while` loop.
"""

from __future__ import annotations

import _thread
from typing import Callable, NoReturn

from . import clock, failure, link

_LOOPS_PER_CLOCK_READ = 64


def _never() -> bool:
    return False


class Task:
    def __init__(self) -> None:
        self.thread = _thread.get_ident()
        self.turn = _thread.allocate_lock()
        self.turn.acquire()
        # It waits until this holds, or until the deadline.
        self.condition: Callable[[], object] = _never
        self.deadline: int | None = 0

    def is_due(self, ns: int) -> bool:
        is_late = self.deadline is not None and self.deadline <= ns
        return is_late or bool(self.condition())


current = Task()
# While this is set, as in an interrupt handler, only blocking gives up the turn.
is_exclusive = False
_waiting: list[Task] = []
_foreground: set[Task] = set()
_loops = 0


def spawn(work: Callable[[], object], is_daemon: bool = False) -> None:
    task = Task()

    def run() -> None:
        task.thread = _thread.get_ident()
        task.turn.acquire()
        try:
            work()
        except SystemExit:
            pass
        except BaseException as error:
            failure.crash(error)
        _foreground.discard(task)
        _hand_over()

    _thread.start_new_thread(run, ())
    _waiting.append(task)
    if not is_daemon:
        _foreground.add(task)


def _deadlines() -> list[int]:
    return [task.deadline for task in _waiting if task.deadline is not None]


def _hand_over() -> None:
    """Gives the turn to the first task that can run, when one can."""
    global current
    while True:
        for task in _waiting:
            if task.is_due(clock.known_ns):
                _waiting.remove(task)
                current = task
                task.turn.release()
                return
        deadlines = _deadlines()
        if not deadlines:
            link.request("halt\n")
            link.finish()
        remaining = min(deadlines) - clock.now()
        if remaining > 0:
            clock.delay(remaining)


def _suspend(condition: Callable[[], object], deadline: int | None) -> None:
    task = current
    task.condition, task.deadline = condition, deadline
    _waiting.append(task)
    _hand_over()
    task.turn.acquire()


def wait(condition: Callable[[], object], timeout_ns: int | None = None) -> bool:
    """Blocks until the condition holds or the time is up, and says whether it holds."""
    if not condition():
        _suspend(condition, None if timeout_ns is None else clock.now() + timeout_ns)
    return bool(condition())


def wait_for_ever() -> NoReturn:
    while True:
        wait(_never)


def wait_for_foreground_tasks() -> None:
    wait(lambda: not _foreground)


def sleep(ns: int, least: int | None = None) -> None:
    if _waiting and not is_exclusive:
        # Asking the time is slow, so the short delays within a byte go by the estimate.
        start = clock.known_ns if 0 < ns < clock.MILLISECOND else clock.now()
        if any(task.is_due(start + ns) for task in _waiting):
            _suspend(_never, clock.now() + ns)
            return
    clock.delay(ns, least)


def loop_pass() -> None:
    """Lets other tasks interrupt a loop, which may be waiting for one of them."""
    global _loops
    if not _waiting or is_exclusive:
        return
    _loops += 1
    # With no deadline ahead, time changes nothing, and an endless loop is just busy.
    if _loops % _LOOPS_PER_CLOCK_READ == 0 and _deadlines():
        clock.now()
    if any(task.is_due(clock.known_ns) for task in _waiting):
        _suspend(_never, 0)


def run_exclusively(handler: Callable[[], object]) -> None:
    """Runs an interrupt handler, whose delays hold up everything else."""
    global is_exclusive
    was_exclusive, is_exclusive = is_exclusive, True
    try:
        handler()
    finally:
        is_exclusive = was_exclusive
