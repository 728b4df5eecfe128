"""`framebuf`, which drivers of LED matrices draw with."""

from __future__ import annotations

from typing import Any

from ..hardware import buffers
from ..runtime import missing
from . import font

MONO_VLSB = MVLSB = 0
RGB565, GS4_HMSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS8 = range(1, 7)

_DEPTHS = {MONO_VLSB: 1, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS4_HMSB: 4, GS8: 8}


class FrameBuffer(missing.Shim):
    # The attributes are private, because a subclass may use any other name.
    def __init__(
        self, buffer: Any, width: int, height: int, format: int, stride: int = 0
    ) -> None:
        if format not in _DEPTHS:
            missing.feature(f"framebuf.FrameBuffer(format={format})", __name__)
        self.__bytes = buffers.writable(buffer)
        self.__width, self.__height, self.__format = width, height, format
        self.__stride = stride or width

    def __locate(self, x: int, y: int) -> tuple[int, int]:
        """The byte that holds a pixel, and the pixel's lowest bit in it."""
        if self.__format == MONO_VLSB:
            return y // 8 * self.__stride + x, y % 8
        depth = _DEPTHS[self.__format]
        at, bit = divmod(x * depth, 8)
        is_left_high = self.__format in (MONO_HLSB, GS4_HMSB)
        row_bytes = (self.__stride * depth + 7) // 8
        return y * row_bytes + at, 8 - depth - bit if is_left_high else bit

    def pixel(self, x: int, y: int, c: int | None = None) -> int | None:
        if not (0 <= x < self.__width and 0 <= y < self.__height):
            return None
        at, shift = self.__locate(x, y)
        mask = (1 << _DEPTHS[self.__format]) - 1
        if c is None:
            return self.__bytes[at] >> shift & mask
        colour = int(c != 0) if mask == 1 else c & mask
        self.__bytes[at] = self.__bytes[at] & ~(mask << shift) | colour << shift
        return None

    # As in C, no method goes through another that a subclass has overridden.
    __pixel = pixel

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int) -> None:
        for row in range(max(y, 0), min(y + h, self.__height)):
            for column in range(max(x, 0), min(x + w, self.__width)):
                self.__pixel(column, row, c)

    __fill_rect = fill_rect

    def fill(self, c: int) -> None:
        self.__fill_rect(0, 0, self.__width, self.__height, c)

    def hline(self, x: int, y: int, w: int, c: int) -> None:
        self.__fill_rect(x, y, w, 1, c)

    def vline(self, x: int, y: int, h: int, c: int) -> None:
        self.__fill_rect(x, y, 1, h, c)

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: bool = False) -> None:
        sides = [(x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)]
        for part in [(x, y, w, h)] if f else sides:
            self.__fill_rect(*part, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int) -> None:
        steps = max(abs(x2 - x1), abs(y2 - y1), 1)

        def along(start: int, end: int, step: int) -> int:
            distance = (2 * abs(end - start) * step + steps) // (2 * steps)
            return start + distance if end > start else start - distance

        for step in range(steps + 1):
            self.__pixel(along(x1, x2, step), along(y1, y2, step), c)

    def __pixels(self) -> list[tuple[int, int, int]]:
        columns, rows = range(self.__width), range(self.__height)
        return [(x, y, self.__pixel(x, y) or 0) for y in rows for x in columns]

    def scroll(self, xstep: int, ystep: int) -> None:
        for x, y, colour in self.__pixels():
            self.__pixel(x + xstep, y + ystep, colour)

    def blit(
        self, fbuf: Any, x: int, y: int, key: int = -1, palette: Any = None
    ) -> None:
        source = fbuf if isinstance(fbuf, FrameBuffer) else FrameBuffer(*fbuf)
        for column, row, colour in source.__pixels():
            colour = colour if palette is None else palette.pixel(colour, 0)
            if colour != key:
                self.__pixel(x + column, y + row, colour)

    def text(self, s: str, x: int, y: int, c: int = 1) -> None:
        for position, character in enumerate(s):
            for column, row in font.pixels(character):
                self.__pixel(x + 8 * position + column, y + row, c)


def FrameBuffer1(buffer: Any, width: int, height: int, stride: int = 0) -> FrameBuffer:
    return FrameBuffer(buffer, width, height, MONO_VLSB, stride)
