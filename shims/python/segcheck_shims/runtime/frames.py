"""Tells the driver's own stack frames from those of the shims and of Python."""

from __future__ import annotations

import os
from types import FrameType
from typing import Iterable, Iterator, Tuple

Place = Tuple[str, int]

MOST_FRAMES = 16
_SHIMS = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
_NOT_DRIVER = ("<", _SHIMS + os.sep)
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep


def is_installed(path: str) -> bool:
    return "site-packages" in path or "dist-packages" in path


def is_driver(path: str) -> bool:
    """A package that pip installed counts, because that may be the driver."""
    if path.startswith(_STANDARD_LIBRARY):
        return is_installed(path)
    return not path.startswith(_NOT_DRIVER)


def driver_places(frame: FrameType | None) -> Iterator[Place]:
    """The driver's lines on the stack of a frame, innermost first."""
    while frame is not None:
        if is_driver(frame.f_code.co_filename):
            yield frame.f_code.co_filename, frame.f_lineno or 1
        frame = frame.f_back


def stack_text(places: Iterable[Place]) -> str:
    """A call stack as the protocol writes it."""
    return "\t".join(
        os.path.abspath(path).translate({9: "?", 10: "?", 13: "?"}) + f":{line}"
        for _, (path, line) in zip(range(MOST_FRAMES), places)
    )
