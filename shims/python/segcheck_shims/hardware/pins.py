"""A GPIO pin: a mode, a pull and an output latch, as nearly every processor has."""

from __future__ import annotations

from ..runtime import link, missing

INPUT, PUSH_PULL, OPEN_DRAIN = "input", "push-pull", "open drain"
# These are the protocol's words for a released pin.
NO_PULL, PULL_UP, PULL_DOWN = "z", "up", "down"


class Gpio:
    def __init__(self, name: str) -> None:
        self.name = name
        self.mode = INPUT
        self.pull = NO_PULL
        # It keeps its value when the mode changes. None until it is first written.
        self.latch: bool | None = None
        self._was_output = False
        self._watcher: str | None = None
        self._when_low = self._when_high = f"pin {name} z\n"
        self._read = f"read {name}\n"

    def configure(
        self, mode: str | None = None, pull: str | None = None, level: object = None
    ) -> None:
        """Changes whatever is not None, in one step, with no glitch."""
        self.mode, self.pull = mode or self.mode, pull or self.pull
        self._was_output |= self.mode != INPUT
        self._check_watcher()
        low = self.pull if self.mode == INPUT else "0"
        high = "1" if self.mode == PUSH_PULL else self.pull
        self._when_low = f"pin {self.name} {low}\n"
        self._when_high = f"pin {self.name} {high}\n"
        if level is not None:
            self.latch = bool(level)
        link.request(self._when_high if self.latch else self._when_low)

    def write(self, level: object) -> None:
        if level:
            self.latch = True
            link.request(self._when_high)
        else:
            self.latch = False
            link.request(self._when_low)

    def read(self) -> int:
        return int(link.ask(self._read))

    def watch(self, call: str) -> None:
        """The driver asks for the edges. A button has none, as nobody presses it."""
        self._watcher = call
        self._check_watcher()

    def _check_watcher(self) -> None:
        """A pin that the driver also drives does have edges, and they would be lost."""
        if self._watcher and self._was_output:
            missing.feature(f"{self._watcher}(on_an_output)", __name__)


_pins: dict[str, Gpio] = {}


def gpio(name: object, alias: str | None = None) -> Gpio:
    """The one pin of this name, however many objects the driver makes for it."""
    word = "_".join(str(name).split())
    if word not in _pins:
        _pins[word] = Gpio(word)
        if alias is not None:
            link.send(f"alias {alias} {word}\n")
    return _pins[word]
