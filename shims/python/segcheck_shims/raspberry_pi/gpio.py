"""`RPi.GPIO`. A pin has the number that the driver uses, in either numbering."""

from __future__ import annotations

from operator import index
from typing import Any

from ..hardware import pins
from ..runtime import clock, missing, scheduler

VERSION = "0.7.1"
RPI_REVISION = 3
RPI_INFO = {"P1_REVISION": RPI_REVISION, "TYPE": "Pi 4 Model B"}
LOW, HIGH = 0, 1
OUT, IN, UNKNOWN = 0, 1, -1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

_PULLS = {PUD_OFF: pins.NO_PULL, PUD_DOWN: pins.PULL_DOWN, PUD_UP: pins.PULL_UP}
# Power, ground and the identification EEPROM, on the 40-pin header.
_NOT_GPIO = {1, 2, 4, 6, 9, 14, 17, 20, 25, 27, 28, 30, 34, 39}

_numbering: int | None = None
_in_use: dict[int, pins.Gpio] = {}


def setmode(mode: int) -> None:
    global _numbering
    if _numbering not in (None, mode):
        raise ValueError("A different mode has already been set!")
    if mode not in (BOARD, BCM):
        raise ValueError("An invalid mode was passed to setmode()")
    _numbering = mode


def getmode() -> int | None:
    return _numbering


def setwarnings(state: object) -> None:
    pass


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


def _gpio(channel: object) -> pins.Gpio:
    if not isinstance(channel, int):
        raise ValueError("Channel must be an integer or list/tuple of integers")
    if _numbering is None:
        raise RuntimeError("Please set pin numbering mode using GPIO.setmode()")
    if _numbering == BCM and 0 <= channel <= 53:
        return pins.gpio(int(channel))
    if _numbering == BOARD and 1 <= channel <= 40 and channel not in _NOT_GPIO:
        return pins.gpio(int(channel))
    raise ValueError("The channel sent is invalid on a Raspberry Pi")


def setup(
    channel: Any, direction: int, pull_up_down: int = PUD_OFF, initial: int = -1
) -> None:
    """With no `initial`, an output takes whatever its latch last held."""
    if direction not in (IN, OUT):
        raise ValueError("An invalid direction was passed to setup()")
    if direction == OUT and pull_up_down != PUD_OFF:
        raise ValueError("pull_up_down parameter is not valid for outputs")
    if direction == IN and initial != -1:
        raise ValueError("initial parameter is not valid for inputs")
    if pull_up_down not in _PULLS:
        raise ValueError("Invalid value for pull_up_down")
    mode = pins.INPUT if direction == IN else pins.PUSH_PULL
    level = initial if initial in (LOW, HIGH) else None
    for each in _listed(channel):
        _in_use[each] = _gpio(each)
        _in_use[each].configure(mode, _PULLS[pull_up_down], level)


def output(channel: Any, value: Any) -> None:
    if isinstance(channel, (list, tuple)) or isinstance(value, (list, tuple)):
        channels = _listed(channel)
        values = value if isinstance(value, (list, tuple)) else [value] * len(channels)
        if len(values) != len(channels):
            raise RuntimeError("Number of channels != number of values")
        for pair in zip(channels, values):
            output(*pair)
        return
    gpio = _in_use.get(channel) or _gpio(channel)
    if gpio.mode == pins.INPUT:
        raise RuntimeError("The GPIO channel has not been set up as an OUTPUT")
    gpio.write(index(value))


def input(channel: int) -> int:
    gpio = _gpio(channel)
    if channel not in _in_use:
        raise RuntimeError("You must setup() the GPIO channel first")
    return gpio.read()


def add_event_detect(
    channel: int, edge: int, callback: object = None, bouncetime: int = 0
) -> None:
    if channel not in _in_use or _in_use[channel].mode != pins.INPUT:
        raise RuntimeError("You must setup() the GPIO channel as an input first")
    _in_use[channel].watch("RPi.GPIO.add_event_detect")


def add_event_callback(channel: int, callback: object) -> None:
    add_event_detect(channel, BOTH)


def remove_event_detect(channel: int) -> None:
    pass


def event_detected(channel: int) -> bool:
    # A loop that waits for a press must let time pass.
    scheduler.sleep(0)
    return False


def wait_for_edge(
    channel: int, edge: int, bouncetime: int = 0, timeout: int = -1
) -> None:
    add_event_detect(channel, edge)
    if timeout < 0:
        scheduler.wait_for_ever()
    scheduler.sleep(timeout * clock.MILLISECOND)


class PWM(missing.Shim):
    """For a buzzer or a lamp beside the display. It moves no pin."""

    def __init__(self, channel: int, frequency: float) -> None:
        if _gpio(channel).mode == pins.INPUT:
            raise RuntimeError("You must setup() the GPIO channel as an output first")

    def start(self, dutycycle: float) -> None:
        pass

    ChangeDutyCycle = start

    def ChangeFrequency(self, frequency: float) -> None:
        pass

    def stop(self) -> None:
        pass


def gpio_function(channel: int) -> int:
    return IN if _gpio(channel).mode == pins.INPUT else OUT


def cleanup(channel: Any = None) -> None:
    global _numbering
    for each in list(_in_use) if channel is None else _listed(channel):
        if each in _in_use:
            _in_use.pop(each).configure(pins.INPUT, pins.NO_PULL)
    if channel is None:
        _numbering = None
