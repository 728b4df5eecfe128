"""The pin protocol, on private copies of standard input and output."""

from __future__ import annotations

import _thread
import os
import sys
from types import CodeType, FrameType
from typing import NoReturn

from . import frames

_BATCH = 1024
# These bound the memory of a driver whose call stacks never repeat.
_MOST_NUMBERED_STACKS = 20_000
_MOST_CACHED_STACKS = 20_000

_ESCAPES = {code: f"\\x{code:02x}" for code in (*range(32), 127)}
_ESCAPES.update({9: "\\t", 10: "\\n", 13: "\\r", 92: "\\\\"})

_exit = os._exit
_replies = open(os.dup(0), "rb")
_requests = open(os.dup(1), "wb")
_writing = _thread.RLock()  # type: ignore[attr-defined]
_pending: list[str] = []
_numbers: dict[str, int] = {}
# A key holds the ids of code objects, so its value keeps them alive.
_stacks: dict[tuple[int, ...], tuple[str, list[CodeType]]] = {}

# Each request sets this, and the watchdog clears it.
is_active = False


def take_over() -> None:
    """Keeps the link from whatever else uses descriptors 0 and 1, such as a child."""
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def send(lines: str) -> None:
    """Queues whole lines that need no call stack."""
    _pending.append(lines)
    if len(_pending) >= _BATCH:
        flush()


def request(line: str) -> None:
    """Queues one line after its call stack. Every pin call comes through here."""
    global is_active
    is_active = True
    # Line numbers and hashes of code are slow to get, but offsets and ids are not.
    offsets = []
    frame: FrameType | None = sys._getframe(2)
    while frame is not None:
        offsets.append(id(frame.f_code))
        offsets.append(frame.f_lasti)
        frame = frame.f_back
    key = tuple(offsets)
    known = _stacks.get(key) or _learn_stack(key, sys._getframe(2))
    # One entry holds both lines, so that the watchdog's `at` cannot come between them.
    _pending.append(known[0] + line)
    if len(_pending) >= _BATCH:
        flush()


def _learn_stack(
    key: tuple[int, ...], frame: FrameType | None
) -> tuple[str, list[CodeType]]:
    text = frames.stack_text(frames.driver_places(frame))
    if text and text not in _numbers and len(_numbers) < _MOST_NUMBERED_STACKS:
        _numbers[text] = len(_numbers)
        send(f"stack {_numbers[text]} {text}\n")
    codes = []
    while frame is not None:
        codes.append(frame.f_code)
        frame = frame.f_back
    if len(_stacks) >= _MOST_CACHED_STACKS:
        _stacks.clear()
    _stacks[key] = (f"at {_numbers.get(text, text)}\n" if text else "", codes)
    return _stacks[key]


def ask(line: str) -> str:
    """Sends a request that has a reply, and waits for it."""
    request(line)
    flush()
    try:
        reply = _replies.readline()
    except OSError:
        abandon()
    if not reply:
        abandon()
    return reply.decode().strip()


def flush() -> None:
    with _writing:
        batch = _pending[:]
        del _pending[: len(batch)]
        try:
            _requests.write("".join(batch).encode(errors="replace"))
            _requests.flush()
        except OSError:
            abandon()


def finish(lines: str = "", status: int = 0) -> NoReturn:
    """Ends the process at once, so that no `except` or `finally` can go on."""
    with _writing:
        send(lines)
        flush()
        _exit(status)


def abandon() -> NoReturn:
    """Ends the process because segcheck has gone."""
    _exit(1)
