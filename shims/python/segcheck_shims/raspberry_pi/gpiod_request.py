"""Line settings and requests, of libgpiod 2."""

from __future__ import annotations

import errno
from typing import Any, Iterable, Mapping

from ..hardware import pins
from ..runtime import missing
from . import kernel
from .gpiod_line import Bias, Clock, Direction, Drive, Edge, Value

_PULLS = {
    Bias.DISABLED: pins.NO_PULL,
    Bias.PULL_UP: pins.PULL_UP,
    Bias.PULL_DOWN: pins.PULL_DOWN,
}


class RequestReleasedError(Exception):
    pass


class LineSettings(missing.Shim):
    def __init__(
        self,
        direction: Direction = Direction.AS_IS,
        edge_detection: Edge = Edge.NONE,
        bias: Bias = Bias.AS_IS,
        drive: Drive = Drive.PUSH_PULL,
        active_low: bool = False,
        debounce_period: object = None,
        event_clock: Clock = Clock.MONOTONIC,
        output_value: Value = Value.INACTIVE,
    ) -> None:
        self.direction, self.edge_detection = direction, edge_detection
        self.bias, self.drive, self.active_low = bias, drive, active_low
        self.debounce_period, self.event_clock = debounce_period, event_clock
        self.output_value = output_value

    def _apply(self, line: kernel.Line, value: Value | None = None) -> None:
        if self.drive is Drive.OPEN_SOURCE:
            missing.feature("gpiod.line.Drive.OPEN_SOURCE", __name__)
        output = pins.OPEN_DRAIN if self.drive is Drive.OPEN_DRAIN else pins.PUSH_PULL
        modes = {Direction.INPUT: pins.INPUT, Direction.OUTPUT: output}
        level = (self.output_value if value is None else value).value
        mode, pull = modes.get(self.direction), _PULLS.get(self.bias)
        line.configure(mode, pull, level, self.active_low)


def _each_line(config: Mapping[Any, Any]) -> Iterable[tuple[Any, LineSettings]]:
    for key, settings in config.items():
        for line in [key] if isinstance(key, (int, str)) else key:
            yield line, settings or LineSettings()


class LineRequest(missing.Shim):
    def __init__(
        self, chip_name: str, config: Mapping[Any, Any], values: Mapping[Any, Value]
    ) -> None:
        self.chip_name = chip_name
        self.lines = [line for line, _ in _each_line(config)]
        self.offsets = [kernel.offset_of(line) for line in self.lines]
        self.num_lines = len(self.lines)
        self._held = {offset: kernel.Line(offset) for offset in self.offsets}
        for line, settings in _each_line(config):
            settings._apply(self._line(line), values.get(line))

    def _line(self, line: int | str) -> kernel.Line:
        if not self._held:
            raise RequestReleasedError("GPIO lines have been released")
        held = self._held.get(kernel.offset_of(line))
        if held is None:
            raise kernel.error(errno.EINVAL)
        return held

    def set_value(self, line: int | str, value: Value) -> None:
        self._line(line).write(value.value)

    def set_values(self, values: Mapping[Any, Value]) -> None:
        for line, value in values.items():
            self.set_value(line, value)

    def get_value(self, line: int | str) -> Value:
        return Value(self._line(line).read())

    def get_values(self, lines: Iterable[Any] | None = None) -> list[Value]:
        return [self.get_value(line) for line in lines or self.lines]

    def reconfigure_lines(self, config: Mapping[Any, Any]) -> None:
        """A line that is left out stays as it is."""
        for line, settings in _each_line(config):
            if kernel.offset_of(line) in self.offsets:
                settings._apply(self._line(line))

    def release(self) -> None:
        for line in self._held.values():
            line.release()
        self._held = {}

    def __bool__(self) -> bool:
        return bool(self._held)

    def __enter__(self) -> LineRequest:
        return self

    def __exit__(self, *error: object) -> None:
        self.release()
