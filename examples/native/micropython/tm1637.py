"""A TM1637 driver for MicroPython."""

from machine import Pin
from micropython import const
from time import sleep_us

_WRITE = const(0x40)
_ADDRESS = const(0xC0)
_DISPLAY_ON = const(0x88)
_CELLS = const(6)
_DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"


class TM1637:
    def __init__(self, clk, dio, mode=Pin.OPEN_DRAIN):
        self.clk = Pin(clk, mode, value=1)
        self.dio = Pin(dio, mode, value=1)

    def show(self, number):
        cells = [_DIGITS[int(digit)] for digit in str(number)]
        self._frame(_WRITE)
        self._frame(_ADDRESS, *(cells + [0] * (_CELLS - len(cells))))
        self._frame(_DISPLAY_ON | 3)

    def _frame(self, *data):
        self._set(self.dio, 0)
        for byte in data:
            for bit in range(8):
                self._clock(byte >> bit & 1)
            if self._clock(1):
                raise OSError("the display gave no ACK")
        self._clock(0)
        self._set(self.dio, 1)

    def _clock(self, level):
        self._set(self.clk, 0)
        self._set(self.dio, level)
        self._set(self.clk, 1)
        return self.dio()

    def _set(self, pin, level):
        pin(level)
        sleep_us(5)
