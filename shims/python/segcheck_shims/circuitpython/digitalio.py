"""`digitalio`."""

from __future__ import annotations

from enum import Enum

from ..hardware import pins
from .claimant import Claimant


class Direction(Enum):
    INPUT = "input"
    OUTPUT = "output"


class DriveMode(Enum):
    PUSH_PULL = pins.PUSH_PULL
    OPEN_DRAIN = pins.OPEN_DRAIN


class Pull(Enum):
    UP = pins.PULL_UP
    DOWN = pins.PULL_DOWN


class DigitalInOut(Claimant):
    def __init__(self, pin: object) -> None:
        self._gpio = self._hold(pin)
        self._gpio.configure(pins.INPUT, pins.NO_PULL)

    def switch_to_output(
        self, value: object = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        self._check_alive()
        self._gpio.configure(DriveMode(drive_mode).value, pins.NO_PULL, bool(value))

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._check_alive()
        self._gpio.configure(pins.INPUT, Pull(pull).value if pull else pins.NO_PULL)

    def _require(self, is_output: bool, problem: str) -> None:
        self._check_alive()
        if (self._gpio.mode != pins.INPUT) != is_output:
            raise AttributeError(problem)

    @property
    def direction(self) -> Direction:
        return Direction.INPUT if self._gpio.mode == pins.INPUT else Direction.OUTPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        """An output always starts low and push-pull, whatever it was before."""
        if Direction(direction) is Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        self._check_alive()
        return bool(self._gpio.read())

    @value.setter
    def value(self, value: object) -> None:
        self._require(True, "Cannot set value when direction is input.")
        self._gpio.write(value)

    @property
    def drive_mode(self) -> DriveMode:
        self._require(True, "Drive mode not used when direction is input.")
        return DriveMode(self._gpio.mode)

    @drive_mode.setter
    def drive_mode(self, drive_mode: DriveMode) -> None:
        self._require(True, "Drive mode not used when direction is input.")
        self._gpio.configure(DriveMode(drive_mode).value)

    @property
    def pull(self) -> Pull | None:
        self._require(False, "Pull not used when direction is output.")
        return None if self._gpio.pull == pins.NO_PULL else Pull(self._gpio.pull)

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self._require(False, "Pull not used when direction is output.")
        self.switch_to_input(pull)
