"""`machine.Pin` and `machine.Signal`."""

from __future__ import annotations

from typing import Any

from ..hardware import pins
from ..runtime import missing

_UNCHANGED = -1
_NOT_GIVEN: Any = object()


def gpio_of(pin: object) -> pins.Gpio:
    """A pin is given as a Pin, a number, a name, or a port and a number."""
    if isinstance(pin, Pin):
        return pin._gpio
    if isinstance(pin, int) and pin >= 0:
        return pins.gpio(int(pin))
    if isinstance(pin, str) and pin.strip():
        return pins.gpio(pin)
    if isinstance(pin, tuple) and pin:
        return pins.gpio(".".join(map(str, pin)))
    raise ValueError("invalid pin")


class _NamedPins:
    def __getattr__(self, name: str) -> Pin:
        if name.startswith("_"):
            raise AttributeError(name)
        return Pin(name)


class Pin(missing.Shim):
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)
    # The STM32 port's names.
    OUT_PP, OUT_OD, PULL_NONE = OUT, OPEN_DRAIN, 0
    board = cpu = _NamedPins()

    _MODES = {IN: pins.INPUT, OUT: pins.PUSH_PULL, OPEN_DRAIN: pins.OPEN_DRAIN}
    _PULLS = {PULL_UP: pins.PULL_UP, PULL_DOWN: pins.PULL_DOWN}

    def __init__(self, id: object, *args: Any, **options: Any) -> None:
        self._gpio = gpio_of(id)
        if args or options:
            Pin.init(self, *args, **options)

    def init(
        self,
        mode: int | None = _UNCHANGED,
        pull: int | None = _UNCHANGED,
        *,
        value: object = None,
        drive: int = 0,
        **others: object,
    ) -> None:
        """Whatever is not given stays as it was, the output latch included."""
        missing.no_more_arguments("machine.Pin", others, __name__)
        if mode not in (None, _UNCHANGED, *self._MODES):
            missing.feature(f"machine.Pin(mode={mode})", __name__)
        new_mode = None if mode is None else self._MODES.get(mode)
        new_pull = self._PULLS.get(pull or 0, pins.NO_PULL)
        # Ports differ on an open drain that was never written. The RP2 releases it.
        if new_mode == pins.OPEN_DRAIN and value is None and self._gpio.latch is None:
            value = 1
        self._gpio.configure(new_mode, None if pull == _UNCHANGED else new_pull, value)

    def value(self, level: object = _NOT_GIVEN) -> int | None:
        if level is _NOT_GIVEN:
            return self._gpio.read()
        self._gpio.write(level)
        return None

    __call__ = value

    def on(self) -> None:
        self._gpio.write(1)

    def off(self) -> None:
        self._gpio.write(0)

    high, low = on, off

    def toggle(self) -> None:
        self._gpio.write(not self._gpio.latch)

    def mode(self, mode: int | None = None) -> int | None:
        if mode is None:
            return next(key for key, it in self._MODES.items() if it == self._gpio.mode)
        Pin.init(self, mode)
        return None

    def pull(self, pull: int | None = _UNCHANGED) -> int | None:
        if pull == _UNCHANGED:
            return {it: key for key, it in self._PULLS.items()}.get(self._gpio.pull)
        Pin.init(self, pull=pull)
        return None

    def irq(self, handler: object = None, *args: object, **options: object) -> None:
        if handler is not None:
            self._gpio.watch("machine.Pin.irq")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pin) and other._gpio is self._gpio

    def __hash__(self) -> int:
        return hash(self._gpio.name)

    def __repr__(self) -> str:
        return f"Pin({self._gpio.name})"


class Signal(missing.Shim):
    def __init__(self, pin: Any, *args: Any, invert: bool = False, **options: Any):
        self._gpio = Pin(pin, *args, **options)._gpio
        self._is_inverted = bool(invert)

    def value(self, level: object = _NOT_GIVEN) -> int | None:
        if level is _NOT_GIVEN:
            return self._gpio.read() ^ self._is_inverted
        self._gpio.write(bool(level) ^ self._is_inverted)
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)
