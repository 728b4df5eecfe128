"""`gc`, with a heap that never fills. A real collection would only cost time."""

from __future__ import annotations


def collect() -> None:
    pass


enable = disable = collect


def mem_free() -> int:
    return 100_000


def mem_alloc() -> int:
    return 10_000


def threshold(amount: int | None = None) -> int | None:
    return -1 if amount is None else None
