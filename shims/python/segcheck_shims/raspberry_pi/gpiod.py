"""`gpiod`, with the calls of both libgpiod 1 and 2. Every chip has the same lines."""

from __future__ import annotations

import os
from types import SimpleNamespace
from typing import Any, Iterable, Mapping

from ..runtime import missing
from ..runtime.facade import facade
from . import gpiod_v1, kernel
from .gpiod_request import LineRequest, LineSettings, RequestReleasedError
from .gpiod_v1 import Line, LineBulk

__version__ = api_version = "2.2.0"
_ABSENT = "EdgeEvent InfoEvent LineEvent"

line = facade("gpiod.line", "raspberry_pi.gpiod_line")


class LineInfo(missing.Shim):
    def __init__(self, offset: int) -> None:
        self.offset, self.name = offset, f"GPIO{offset}"
        self.used = kernel.is_requested(offset)


class Chip(missing.Shim):
    OPEN_LOOKUP, OPEN_BY_PATH, OPEN_BY_NAME, OPEN_BY_LABEL, OPEN_BY_NUMBER = range(1, 6)

    def __init__(self, path: str, how: int = OPEN_LOOKUP) -> None:
        self.path = path
        self._name = os.path.basename(str(path))
        self._lines: dict[int, Line] = {}

    def request_lines(
        self,
        config: Mapping[Any, Any],
        consumer: str | None = None,
        event_buffer_size: int | None = None,
        output_values: Mapping[Any, Any] | None = None,
    ) -> LineRequest:
        return LineRequest(self._name, config, output_values or {})

    def line_offset_from_id(self, id: int | str) -> int:
        return kernel.offset_of(id)

    def get_info(self) -> SimpleNamespace:
        return SimpleNamespace(
            name=self.name(), label=self.label(), num_lines=self.num_lines()
        )

    def get_line_info(self, line: int | str) -> LineInfo:
        return LineInfo(kernel.offset_of(line))

    def get_line(self, offset: int) -> Line:
        return self._lines.setdefault(offset, Line(kernel.offset_of(offset)))

    def get_lines(self, offsets: Iterable[int]) -> LineBulk:
        return LineBulk([self.get_line(offset) for offset in offsets])

    def find_line(self, name: str) -> Line:
        return self.get_line(kernel.offset_of(name))

    def name(self) -> str:
        return self._name

    def label(self) -> str:
        return "pinctrl-bcm2711"

    def num_lines(self) -> int:
        return 58

    def close(self) -> None:
        """In version 1 this releases the chip's lines. Requests of 2 outlive it."""
        for each in self._lines.values():
            each.release()

    def __enter__(self) -> Chip:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


def request_lines(path: str, *args: Any, **options: Any) -> LineRequest:
    return Chip(path).request_lines(*args, **options)


def is_gpiochip_device(path: str) -> bool:
    return str(path).startswith("/dev/gpiochip")


def find_line(name: str) -> Line:
    return Chip("gpiochip0").find_line(name)


_CONSTANTS = {k: v for k, v in vars(gpiod_v1).items() if k.startswith("LINE_REQ_")}
globals().update(_CONSTANTS)

__all__ = ["Chip", "Line", "LineBulk", "LineRequest", "LineSettings", "line"]
__all__ += ["RequestReleasedError", "api_version", "request_lines", "find_line"]
__all__ += ["LineInfo", "is_gpiochip_device", *_CONSTANTS]
