"""Lines and their constants, of libgpiod 1."""

from __future__ import annotations

import errno
from typing import Iterator, Sequence

from ..hardware import pins
from ..runtime import missing
from . import kernel

LINE_REQ_DIR_AS_IS, LINE_REQ_DIR_IN, LINE_REQ_DIR_OUT = 1, 2, 3
LINE_REQ_FLAG_OPEN_DRAIN, LINE_REQ_FLAG_OPEN_SOURCE = 1, 2
LINE_REQ_FLAG_ACTIVE_LOW, LINE_REQ_FLAG_BIAS_DISABLE = 4, 8
LINE_REQ_FLAG_BIAS_PULL_DOWN, LINE_REQ_FLAG_BIAS_PULL_UP = 16, 32

_PULLS = {
    LINE_REQ_FLAG_BIAS_DISABLE: pins.NO_PULL,
    LINE_REQ_FLAG_BIAS_PULL_DOWN: pins.PULL_DOWN,
    LINE_REQ_FLAG_BIAS_PULL_UP: pins.PULL_UP,
}


class Line(missing.Shim):
    DIRECTION_INPUT, DIRECTION_OUTPUT = 1, 2

    def __init__(self, offset: int) -> None:
        self._offset, self._flags = offset, 0
        self._held: kernel.Line | None = None

    def _line(self) -> kernel.Line:
        if self._held is None:
            raise kernel.error(errno.EPERM)
        return self._held

    def request(
        self,
        consumer: str = "",
        type: int = LINE_REQ_DIR_AS_IS,
        flags: int = 0,
        default_val: int = 0,
        default_vals: Sequence[int] = (),
    ) -> None:
        self._held = kernel.Line(self._offset)
        self.set_config(type, flags, default_vals[0] if default_vals else default_val)

    def set_config(self, direction: int, flags: int = 0, value: int = 0) -> None:
        if flags & LINE_REQ_FLAG_OPEN_SOURCE:
            missing.feature("gpiod.LINE_REQ_FLAG_OPEN_SOURCE", __name__)
        self._flags = flags
        output = pins.OPEN_DRAIN if flags & LINE_REQ_FLAG_OPEN_DRAIN else pins.PUSH_PULL
        mode = {LINE_REQ_DIR_IN: pins.INPUT, LINE_REQ_DIR_OUT: output}.get(direction)
        pull = next((it for flag, it in _PULLS.items() if flags & flag), None)
        self._line().configure(
            mode, pull, value, bool(flags & LINE_REQ_FLAG_ACTIVE_LOW)
        )

    def set_flags(self, flags: int) -> None:
        is_input = self.direction() == self.DIRECTION_INPUT
        was_inverted = bool(self._flags & LINE_REQ_FLAG_ACTIVE_LOW)
        value = bool(self._line().gpio.latch) != was_inverted
        self.set_config(LINE_REQ_DIR_IN if is_input else LINE_REQ_DIR_OUT, flags, value)

    def set_direction_input(self) -> None:
        self.set_config(LINE_REQ_DIR_IN, self._flags)

    def set_direction_output(self, value: int = 0) -> None:
        self.set_config(LINE_REQ_DIR_OUT, self._flags, value)

    def set_value(self, value: int) -> None:
        self._line().write(value)

    def get_value(self) -> int:
        return self._line().read()

    def release(self) -> None:
        if self._held is not None:
            self._held.release()
        self._held = None

    def direction(self) -> int:
        is_input = pins.gpio(self._offset).mode == pins.INPUT
        return self.DIRECTION_INPUT if is_input else self.DIRECTION_OUTPUT

    def offset(self) -> int:
        return self._offset

    def name(self) -> str:
        return f"GPIO{self._offset}"

    def is_requested(self) -> bool:
        return self._held is not None

    def is_used(self) -> bool:
        return kernel.is_requested(self._offset)


class LineBulk(missing.Shim):
    def __init__(self, lines: Sequence[Line]) -> None:
        self._lines = list(lines)

    def request(
        self,
        consumer: str = "",
        type: int = LINE_REQ_DIR_AS_IS,
        flags: int = 0,
        default_vals: Sequence[int] = (),
    ) -> None:
        for position, line in enumerate(self._lines):
            line.request(consumer, type, flags, 0, default_vals[position:])

    def set_values(self, values: Sequence[int]) -> None:
        for line, value in zip(self._lines, values):
            line.set_value(value)

    def get_values(self) -> list[int]:
        return [line.get_value() for line in self._lines]

    def release(self) -> None:
        for line in self._lines:
            line.release()

    def to_list(self) -> list[Line]:
        return list(self._lines)

    def __iter__(self) -> Iterator[Line]:
        return iter(self._lines)
