# What MicroPython accepts and CPython does not. This file also passes on MicroPython.
import array
import struct
import sys
import ubinascii
import utime
from micropython import const

assert sys.implementation.name == "micropython"
assert ubinascii.hexlify(b"\x01") == b"01"

cells = bytearray([256, -1])
cells[0] = ~0x3F
cells.append(0x141)
cells.extend("b")
cells += "c"
assert cells == b"\xc0\xffAbc" and isinstance(cells[1:], bytearray)
assert struct.pack("<BbH2s", 300, 200, -1, "ab") == b",\xc8\xff\xffab"
assert struct.unpack("B", b"ab") == (97,)
assert array.array("B", [300])[0] == 44


class Base:
    _WIDTH = const(4)

    def __send(self, value: undefined_name) -> another:
        return value * _WIDTH


class Derived(Base):
    def send(self):
        return self.__send(2)

    def __del__(self):
        finalised.append(self)


finalised = []
assert Derived().send() == 8 and Derived().__send(1) == 4
assert Derived.__name__ == "Derived" and not finalised


@micropython.viper
def invert(buffer) -> int:
    data = ptr8(buffer)
    data[0] = data[0] ^ 0x1FF
    return data[0]


assert invert(cells) == 0x3F
assert utime.ticks_diff(utime.ticks_add(5, -10), 5) == -10 and utime.ticks_add(5, -10) > 0

import framebuf

DRAWN = {
    framebuf.MONO_VLSB: "1c1c1c1414170b",
    framebuf.MONO_HLSB: "0606fce2fc",
    framebuf.MONO_HMSB: "60603f473f",
    framebuf.GS2_HMSB: "00240018950629105605",
    framebuf.GS4_HMSB: "0000012000000210111221001220001021111100",
}
for form, expected in DRAWN.items():
    data = bytearray(len(expected) // 2)
    picture = framebuf.FrameBuffer(data, 7, 5, form)
    picture.rect(1, 1, 9, 3, 1)
    picture.line(6, 0, 0, 3, 2)
    picture.scroll(-1, 1)
    picture.blit(framebuf.FrameBuffer(bytearray(b"\x01\x02"), 2, 2, 0), 5, 0, 0)
    assert ubinascii.hexlify(data).decode() == expected, (form, data)
print("done")
