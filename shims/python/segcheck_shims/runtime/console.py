"""The driver's console. What it prints joins the requests, and nobody types."""

from __future__ import annotations

import builtins
import codecs
import io
import sys
from typing import Any, NoReturn

from . import link, scheduler

_LONGEST_PRINT = 2000


class _Output(io.RawIOBase):
    name = "<stdout>"
    _decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1

    def write(self, data: Any) -> int:
        text = self._decoder.decode(bytes(data))
        for start in range(0, len(text), _LONGEST_PRINT):
            link.send(f"print {link.escape(text[start : start + _LONGEST_PRINT])}\n")
        return len(data)


def _input(prompt: object = "") -> NoReturn:
    print(prompt, end="")
    scheduler.wait_for_ever()


def install() -> None:
    output: Any = _Output()
    sys.stdout = io.TextIOWrapper(output, "utf-8", "replace", "\n", write_through=True)
    setattr(sys, "__stdout__", sys.stdout)
    setattr(builtins, "input", _input)
