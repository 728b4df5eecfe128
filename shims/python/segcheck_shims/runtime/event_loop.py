"""Makes asyncio wait in virtual time. It reads the virtual clock already."""

from __future__ import annotations

import math
import selectors
from asyncio.selector_events import BaseSelectorEventLoop
from typing import Any

from . import clock, failure, scheduler


class _VirtualSelector(selectors.SelectSelector):
    def select(self, timeout: float | None = None) -> Any:
        poll = super().select
        ns = None if timeout is None else math.ceil(timeout * clock.SECOND)
        scheduler.wait(lambda: poll(0), ns)
        return poll(0)


def _crash(loop: Any, context: dict[str, Any]) -> None:
    """A task that dies unnoticed would leave a verdict on code that did not run."""
    if "exception" in context:
        failure.crash(context["exception"])


def install() -> None:
    real_init = BaseSelectorEventLoop.__init__

    def init(loop: Any, selector: object = None) -> None:
        real_init(loop, _VirtualSelector())
        loop.set_exception_handler(_crash)

    setattr(BaseSelectorEventLoop, "__init__", init)
