"""`wiringpi`. A pin has the number that the driver uses, in any numbering."""

from __future__ import annotations

from ..hardware import pins
from ..runtime import clock, missing, scheduler

LOW, HIGH = 0, 1
INPUT, OUTPUT = 0, 1
PUD_OFF, PUD_DOWN, PUD_UP = 0, 1, 2
LSBFIRST, MSBFIRST = 0, 1


class GPIO(missing.Shim):
    """Drivers take their constants from this class."""

    LOW, HIGH, INPUT, OUTPUT = LOW, HIGH, INPUT, OUTPUT
    PUD_OFF, PUD_DOWN, PUD_UP = PUD_OFF, PUD_DOWN, PUD_UP
    LSBFIRST, MSBFIRST = LSBFIRST, MSBFIRST

    def __init__(self, *args: object) -> None:
        missing.feature("wiringpi.GPIO()", __name__)


def wiringPiSetup() -> int:
    return 0


wiringPiSetupGpio = wiringPiSetupPhys = wiringPiSetup


def pinMode(pin: int, mode: int) -> None:
    if mode not in (INPUT, OUTPUT):
        missing.feature(f"wiringpi.pinMode(mode={mode})", __name__)
    pins.gpio(pin).configure(pins.PUSH_PULL if mode == OUTPUT else pins.INPUT)


def pullUpDnControl(pin: int, pud: int) -> None:
    pins.gpio(pin).configure(pull=(pins.NO_PULL, pins.PULL_DOWN, pins.PULL_UP)[pud])


def digitalWrite(pin: int, value: int) -> None:
    """On an input this only sets the latch."""
    pins.gpio(pin).write(value)


def digitalRead(pin: int) -> int:
    return pins.gpio(pin).read()


def shiftOut(dPin: int, cPin: int, order: int, val: int) -> None:
    for bit in range(7, -1, -1) if order == MSBFIRST else range(8):
        digitalWrite(dPin, val >> bit & 1)
        digitalWrite(cPin, HIGH)
        digitalWrite(cPin, LOW)


def shiftIn(dPin: int, cPin: int, order: int) -> int:
    value = 0
    for bit in range(7, -1, -1) if order == MSBFIRST else range(8):
        digitalWrite(cPin, HIGH)
        value |= digitalRead(dPin) << bit
        digitalWrite(cPin, LOW)
    return value


def delay(howLong: int) -> None:
    scheduler.sleep(int(howLong) * clock.MILLISECOND)


def delayMicroseconds(howLong: int) -> None:
    scheduler.sleep(int(howLong) * clock.MICROSECOND)


def millis() -> int:
    return clock.now() // clock.MILLISECOND % 2**32


def micros() -> int:
    return clock.now() // clock.MICROSECOND % 2**32
