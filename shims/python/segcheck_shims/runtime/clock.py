"""The virtual clock, which segcheck keeps."""

from __future__ import annotations

from . import link

SECOND = 1_000_000_000
MILLISECOND = 1_000_000
MICROSECOND = 1_000

# The virtual time is at least this. Pin calls take time that only segcheck knows.
known_ns = 0
# Every run starts at noon UTC on 1 January 2025.
_calendar_offset_ns = 1_735_732_800 * SECOND


def now() -> int:
    """Nanoseconds since the start."""
    global known_ns
    known_ns = int(link.ask("time\n"))
    return known_ns


def calendar_ns() -> int:
    """Nanoseconds since 1970."""
    return _calendar_offset_ns + now()


def set_calendar(ns: int) -> None:
    global _calendar_offset_ns
    _calendar_offset_ns = ns - now()


def delay(ns: int, least: int | None = None) -> None:
    """Lets time pass, and no other task run. The platform may promise only `least`."""
    global known_ns
    if ns <= 0:
        link.request("yield\n")
        return
    known_ns += ns
    is_exact = least is None or least >= ns
    link.request(f"delay {ns}\n" if is_exact else f"delay {ns} {least}\n")
