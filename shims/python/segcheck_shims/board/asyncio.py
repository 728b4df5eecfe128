"""MicroPython's `asyncio`. It has one loop, which takes tasks before it runs."""

from __future__ import annotations

import asyncio
from typing import Any

from ..runtime import failure

_loop = asyncio.new_event_loop()
asyncio.set_event_loop(_loop)


def _make_task(loop: Any, coroutine: Any, **options: Any) -> Any:
    """MicroPython reports at once a task that fails while nothing awaits it."""

    def check() -> None:
        if task._log_traceback:
            failure.crash(task.exception())

    task: Any = asyncio.Task(coroutine, loop=loop)
    # Whatever awaits the task takes its exception before this check runs.
    task.add_done_callback(lambda _: loop.call_soon(check))
    return task


_loop.set_task_factory(_make_task)


def get_event_loop() -> asyncio.AbstractEventLoop:
    return _loop


new_event_loop = get_event_loop


def create_task(coroutine: Any) -> Any:
    return _loop.create_task(coroutine)


def run(coroutine: Any) -> Any:
    return _loop.run_until_complete(asyncio.Task(coroutine, loop=_loop))


def sleep_ms(ms: int) -> Any:
    return asyncio.sleep(ms / 1000)


def wait_for_ms(awaitable: Any, ms: int) -> Any:
    return asyncio.wait_for(awaitable, ms / 1000)


class ThreadSafeFlag(asyncio.Event):
    def set(self) -> None:
        _loop.call_soon_threadsafe(super().set)

    async def wait(self) -> Any:
        await super().wait()
        self.clear()


def _fallback(name: str) -> Any:
    return getattr(asyncio, name, NotImplemented)
