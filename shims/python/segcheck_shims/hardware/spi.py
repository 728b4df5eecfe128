"""An SPI controller with 8-bit words. Chip select is an ordinary pin."""

from __future__ import annotations

from ..runtime import link

NO_PIN = "-"
_MOST_BYTES = 256


class Controller:
    def __init__(self, sck: str = "SCK", mosi: str = "MOSI", miso: str = "MISO"):
        self.sck, self.mosi, self.miso = sck, mosi, miso
        self.hz = 0
        self.mode = 0
        self.is_lsb_first = False

    def _send(self, data: bytes) -> bytes:
        order = "lsb" if self.is_lsb_first else "msb"
        words = [self.sck, self.mosi, self.miso, str(int(self.hz)), str(self.mode)]
        words += [order, *(f"0x{byte:02X}" for byte in data)]
        return bytes.fromhex(link.ask(f"spi {' '.join(words)}\n")[len("ok") :])

    def idle(self) -> None:
        """Takes the clock to the idle level of the mode."""
        self._send(b"")

    def transfer(self, data: bytes) -> bytes:
        starts = range(0, len(data), _MOST_BYTES)
        return b"".join(self._send(data[at : at + _MOST_BYTES]) for at in starts)


def mode_of(polarity: object, phase: object) -> int:
    return 2 * bool(polarity) + bool(phase)
