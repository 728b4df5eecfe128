"""`_thread` on the scheduler, and `threading` on that."""

from __future__ import annotations

import _thread
import time
from typing import Any, Callable, NoReturn

from . import scheduler, virtual_time


class LockType:
    def __init__(self) -> None:
        self._is_held = False

    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        if self._is_held and blocking:
            ns = None if timeout < 0 else virtual_time.nanoseconds(timeout)
            scheduler.wait(lambda: not self._is_held, ns)
        was_free, self._is_held = not self._is_held, True
        return was_free

    def release(self) -> None:
        if not self._is_held:
            raise RuntimeError("release unlocked lock")
        self._is_held = False

    def locked(self) -> bool:
        return self._is_held

    def __enter__(self) -> bool:
        return self.acquire()

    def __exit__(self, *error: object) -> None:
        self.release()

    def _at_fork_reinit(self) -> None:
        self._is_held = False


def allocate_lock() -> LockType:
    return LockType()


def start_new_thread(
    function: Callable[..., object], args: Any, kwargs: Any = None
) -> None:
    scheduler.spawn(lambda: function(*args, **(kwargs or {})))


def get_ident() -> int:
    return _thread.get_ident()


def stack_size(size: int = 0) -> int:
    return 0


def exit() -> NoReturn:
    raise SystemExit


def _adapt_threading(threading: Any) -> None:
    """Events, conditions, timers and queues are all made from these few parts."""
    running = {threading.main_thread()}

    def start(thread: Any) -> None:
        def run() -> None:
            thread._ident = get_ident()
            threading._active[thread._ident] = thread
            try:
                thread.run()
            finally:
                running.remove(thread)
                del threading._active[thread._ident]

        if thread._started.is_set():
            raise RuntimeError("threads can only be started once")
        thread._started.set()
        running.add(thread)
        scheduler.spawn(run, thread.daemon)

    def join(thread: Any, timeout: float | None = None) -> None:
        ns = None if timeout is None else virtual_time.nanoseconds(timeout)
        scheduler.wait(lambda: thread not in running, ns)

    threading.Lock = threading._allocate_lock = LockType
    threading._CRLock = None
    threading._time = time.monotonic
    threading.Thread.start = start
    threading.Thread.join = join
    threading.Thread.is_alive = lambda thread: thread in running
