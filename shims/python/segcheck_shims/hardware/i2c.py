"""An I2C controller. Each platform has its own error for a missing ACK."""

from __future__ import annotations

from typing import NamedTuple

from ..runtime import link

# A software controller runs at whatever rate the platform manages.
UNKNOWN_RATE = 0
# Long transfers are split, so that no request is a very long line.
_MOST_TOKENS = 256


class Transfer(NamedTuple):
    is_addressed: bool
    # Whether the address and every byte written were acknowledged.
    is_complete: bool
    acks: int = 0
    data: bytes = b""


class Controller:
    def __init__(self, scl: str = "SCL", sda: str = "SDA", hz: int = 100_000) -> None:
        self._request = f"i2c {scl} {sda} {int(hz)}"

    def _send(self, tokens: list[str]) -> list[str]:
        replies: list[str] = []
        for start in range(0, len(tokens), _MOST_TOKENS):
            part = " ".join(tokens[start : start + _MOST_TOKENS])
            replies += link.ask(f"{self._request} {part}\n").split()[1:]
            if "N" in replies:
                break
        return replies

    def start(self) -> None:
        self._send(["["])

    def stop(self) -> None:
        self._send(["]"])

    def write_bytes(self, data: bytes) -> int:
        """Writes up to the first missing ACK, and counts the ACKs."""
        return self._send(_written(data)).count("A")

    def read_bytes(self, count: int, is_last: bool = True) -> bytes:
        return bytes.fromhex("".join(self._send(_read(count, is_last))))

    def write(self, address: int, data: bytes, stop: bool = True) -> Transfer:
        return self._transfer(address << 1, _written(data), stop)

    def read(self, address: int, count: int, stop: bool = True) -> Transfer:
        return self._transfer(address << 1 | 1, _read(count, True), stop)

    def _transfer(self, first: int, tokens: list[str], stop: bool) -> Transfer:
        frame = ["[", f"0x{first & 0xFF:02X}", *tokens]
        addressed, *replies = self._send([*frame, "]"] if stop else frame)
        is_complete = addressed == "A" and "N" not in replies
        if not is_complete:
            self.stop()
        data = bytes.fromhex("".join(replies)) if first & 1 else b""
        return Transfer(addressed == "A", is_complete, replies.count("A"), data)

    def scan(self) -> list[int]:
        """The addresses that answer, of those that I2C does not reserve."""
        return [each for each in range(0x08, 0x78) if self.write(each, b"").is_complete]


def _written(data: bytes) -> list[str]:
    return [f"0x{byte:02X}" for byte in data]


def _read(count: int, is_last: bool) -> list[str]:
    return ["rn" if is_last and each == count - 1 else "r" for each in range(count)]
