"""Moves Python's own clocks, sleeps, threads and random numbers into the simulation."""

from __future__ import annotations

import itertools
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType
from typing import Any, Callable

from . import thread, virtual_time


def _adapt_random(random: Any) -> None:
    seeds = itertools.count()
    real_seed = random.Random.seed

    def seed(self: object, a: object = None, version: int = 2) -> None:
        real_seed(self, next(seeds) if a is None else a, version)

    random.Random.seed = seed
    random.seed = random._inst.seed
    random.seed()


def _adapt_queue(queue: Any) -> None:
    # The one in C blocks on a real lock.
    queue.SimpleQueue = queue._PySimpleQueue


def _adapt_subprocess(subprocess: Any) -> None:
    """A child stays in the driver's process group, which segcheck ends."""
    real_init = subprocess.Popen.__init__

    def init(child: object, *args: Any, **options: Any) -> None:
        options.pop("start_new_session", None)
        options.pop("process_group", None)
        real_init(child, *args, **options)

    subprocess.Popen.__init__ = init


def _adapt_asyncio(asyncio: Any) -> None:
    from . import event_loop

    event_loop.install()


# Each module is adapted when it is first imported, to keep the start quick.
ADAPTERS: dict[str, Callable[[Any], None]] = {
    "asyncio": _adapt_asyncio,
    "datetime": virtual_time.adapt_datetime,
    "queue": _adapt_queue,
    "random": _adapt_random,
    "subprocess": _adapt_subprocess,
    "threading": thread._adapt_threading,
}


class AdaptingLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        ADAPTERS[self.name](module)


def install() -> None:
    virtual_time.install()
    for name, adapt in ADAPTERS.items():
        if name in sys.modules:
            adapt(sys.modules[name])
