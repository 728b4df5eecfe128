"""A VK1Q60 that speaks the DUT protocol on standard input and output.

    segcheck check vk1q60 --dut "exec:python3 examples/devices/vk1q60.py"
"""
import random
import re
import sys

SETTINGS, READ_KEY = 0x48, 0x4F
DIGITS = (0x68, 0x6A, 0x6C, 0x6E)
ON, SLEEP, SEVEN_SEGMENTS = 0x01, 0x04, 0x08
PRESSED = 0x40


class Chip:
    def __init__(self):
        self.ram = [random.randrange(256) for _ in DIGITS]
        self.settings = 0
        self.key = 0x2E
        self.frame = None  # The bytes since START, or None while the chip is not listening.

    def write(self, byte):
        """Takes a byte, and says whether it is acknowledged."""
        if self.frame == [] and byte in (SETTINGS, READ_KEY, *DIGITS):
            self.frame = [byte]
            return True
        command = self.frame[0] if self.frame else None
        self.frame = None
        if command == SETTINGS:
            self.settings = byte
        elif command in DIGITS:
            self.ram[DIGITS.index(command)] = byte
        return command == SETTINGS or command in DIGITS

    def read(self):
        byte = self.key if self.frame == [READ_KEY] else 0xFF
        self.frame = None
        return byte

    def bus(self, tokens):
        for token in tokens:
            if token == "[":
                self.frame = []
            elif token == "]" or "." in token:  # A byte cut short is dropped.
                self.frame = None
            elif token == "r":
                yield f"{self.read():02X}"
            else:
                yield "A" if self.write(int(token, 16)) else "N"

    def hold(self, keys):
        self.key &= ~PRESSED
        for key in keys[:1]:
            ks, grid = map(int, re.findall(r"\d+", key))
            self.key = 0x44 + 8 * (ks - 1) + (grid - 1)

    def look(self):
        shown = 0x7F if self.settings & SEVEN_SEGMENTS else 0xFF
        if self.settings & (ON | SLEEP) != ON:
            shown = 0
        yield "lit=" + ",".join(f"{byte & shown:02X}" for byte in self.ram)
        if any(byte & shown for byte in self.ram):
            level = (self.settings >> 4 & 7) or 8
            yield f"duty={level / 8}"


chip = Chip()
for line in sys.stdin:
    verb, *words = line.split() or [""]
    reply = ["ok"]
    if verb == "hello":
        reply += ["segcheck/1", "name=example-vk1q60", "can=power,look,duty,bits,keys"]
    elif verb == "bus":
        reply += chip.bus(words)
    elif verb == "look":
        reply += chip.look()
    elif verb == "keys":
        chip.hold(words)
    elif verb == "power":
        chip = Chip()
    elif verb != "wait":
        reply = ["error", "unknown request"]
    print(*reply, flush=True)
