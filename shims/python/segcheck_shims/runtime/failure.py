"""Ends a run that cannot go on: the driver crashed, or it needs what no shim has."""

from __future__ import annotations

import os
import sys
from typing import Iterable, NoReturn

from . import frames, link

_START_FOLDER = os.getcwd() + os.sep
# Without the shims' own folder. The driver's files may hide Python's, as random.py can.
STANDARD_PATH = sys.path[1:]

# What the driver last probed for in vain, which may be why it failed later.
probed = ""


class Lack(Exception):
    """Something is missing from the shims, and the driver may have a way round it."""

    call: str
    advice: str


def lacks(call: str, advice: str) -> NoReturn:
    """Reports what the shims lack. The driver gets no chance to catch this."""
    _end(frames.driver_places(sys._getframe()), f"lacks {call} {link.escape(advice)}")


def crash(error: BaseException) -> NoReturn:
    sys.path[:] = STANDARD_PATH
    import traceback

    stack = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in stack if frames.is_driver(frame.filename)]
    places = [(frame.filename, frame.lineno or 1) for frame in reversed(own)]
    if isinstance(error, Lack):
        _end(places, f"lacks {error.call} {link.escape(error.advice)}")
    if isinstance(error, SyntaxError) and frames.is_driver(error.filename or "<"):
        places.insert(0, (error.filename or "", error.lineno or 1))
    lines = traceback.format_exception_only(type(error), error)
    if own:
        calls = traceback.format_list(own[-frames.MOST_FRAMES :])
        lines = ["Traceback (most recent call last):\n", *calls, *lines]
    text = "".join([*lines, *_hints(error)]).replace(f'"{_START_FOLDER}', '"')
    _end(places, f"crash {link.escape(text.rstrip())}")


def _hints(error: BaseException) -> Iterable[str]:
    if isinstance(error, ModuleNotFoundError):
        yield "If that module is in another folder, add the folder with -I.\n"
    if probed:
        yield f"The driver had looked for {probed}, which the shims lack.\n"


def _end(places: Iterable[frames.Place], request: str) -> NoReturn:
    stack = frames.stack_text(places)
    link.finish(f"at {stack}\n{request}\n" if stack else f"{request}\n", 1)
