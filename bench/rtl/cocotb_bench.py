"""The peer of the RTL benchmark: a cocotb driver, monitor and scoreboard for the example VK1624.

It plays the DUT protocol lines in $REQUESTS with the timing of conformance/rtl, and writes what each look saw to $LOOKS.
"""
import json
import os

import cocotb
from cocotb.simtime import get_sim_time
from cocotb.triggers import Timer

SEGS, GRIDS, RAM_BYTES = 14, 7, 14
SIXTEENTHS = (1, 2, 4, 10, 11, 12, 13, 14)
UNKNOWN_IS_ON = str.maketrans("XZ", "10")


class Scoreboard:
    def __init__(self):
        self.ram = [None] * RAM_BYTES
        self.mode, self.control, self.address, self.fixed = 3, 0, 0, False
        self.expecting = None

    def write(self, byte):
        if self.expecting == "data" and self.address < RAM_BYTES:
            self.ram[self.address] = byte
            self.address += not self.fixed
        elif self.expecting == "command":
            kind = byte >> 6
            self.expecting = "data" if kind == 3 else None
            if kind == 0 and byte & 3 != self.mode:
                self.mode, self.control = byte & 3, self.control & 7
            elif kind == 1:
                self.fixed = bool(byte & 4)
            elif kind == 2:
                self.control = byte & 15
            elif kind == 3:
                self.address = byte & 15

    def check(self, lit, duty):
        for grid, mask in enumerate(lit):
            shown = 0x3FFF >> self.mode if self.control & 8 and grid < 4 + self.mode else 0
            assert mask & ~shown == 0
            for shift, byte in zip((0, 8), self.ram[2 * grid : 2 * grid + 2]):
                assert byte is None or (mask ^ byte << shift) & shown & 0xFF << shift == 0
        assert not any(lit) or abs(duty - SIXTEENTHS[self.control & 7] / 16) < 1 / 32


class Driver:
    def __init__(self, bench):
        self.power, self.stb, self.clk, self.din = bench.power, bench.stb, bench.clk, bench.data_out
        self.half_clock = Timer(int(bench.HALF_CLOCK_NS.value), "ns")
        self.strobe = Timer(1, "us")
        self.scoreboard = Scoreboard()
        # Bits of a cut byte stay in the design's shifter until STB rises.
        self.shifter = self.bits = 0

    async def cycle_power(self):
        self.clk.value = 0
        await self.strobe
        self.stb.value = 0
        await self.strobe
        self.power.value = 0
        await Timer(100, "us")
        self.stb.value = self.clk.value = 1
        await self.strobe
        self.power.value = 1
        await Timer(10, "us")
        self.scoreboard = Scoreboard()

    async def send(self, token):
        if token == "[":
            self.stb.value = 0
            self.scoreboard.expecting, self.shifter, self.bits = "command", 0, 0
            await self.strobe
        elif token == "]":
            await self.strobe
            self.stb.value = 1
            self.scoreboard.expecting = None
            await self.strobe
        else:
            value, count = (0xFF, 8) if token == "r" else (int(token[:4], 16), int(token[5:] or 8))
            for bit in range(count):
                self.clk.value = 0
                self.din.value = value >> bit & 1
                await self.half_clock
                self.clk.value = 1
                await self.half_clock
            self.shifter |= (value & (1 << count) - 1) << self.bits
            self.bits += count
            if self.bits >= 8:
                self.scoreboard.write(self.shifter & 0xFF)
                self.shifter, self.bits = self.shifter >> 8, self.bits - 8


class Monitor:
    def __init__(self, bench):
        self.pins = bench.pins
        self.slot_us = int(bench.SLOT_US.value)
        self.settle = Timer(int(bench.SETTLE_US.value), "us")
        self.window = Timer(int(bench.FRAME_US.value) + self.slot_us, "us")

    async def look(self):
        await self.settle
        changes = []
        recorder = cocotb.start_soon(self.record(changes))
        await self.window
        recorder.cancel()
        changes.append((get_sim_time("us"), 0))
        lit, width = [0] * GRIDS, 0
        for (start, pins), (end, _) in zip(changes, changes[1:]):
            grids, segs = pins >> SEGS, pins & (1 << SEGS) - 1
            if grids and segs and end - start >= 1:
                lit[grids.bit_length() - 1] |= segs
                width = max(width, end - start)
        return lit, width / self.slot_us

    async def record(self, changes):
        while True:
            changes.append((get_sim_time("us"), int(str(self.pins.value).translate(UNKNOWN_IS_ON), 2)))
            await self.pins.value_change


@cocotb.test()
async def play(top):
    driver, monitor, looks = Driver(top.bench), Monitor(top.bench), []
    await driver.cycle_power()
    with open(os.environ["REQUESTS"]) as requests:
        for verb, *words in map(str.split, requests):
            if verb == "bus":
                for token in words:
                    await driver.send(token)
            elif verb == "look":
                lit, duty = await monitor.look()
                driver.scoreboard.check(lit, duty)
                looks.append(lit)
            elif verb == "power":
                await driver.cycle_power()
            elif verb == "wait" and words[0] != "0":
                await Timer(int(words[0]), "us")
    with open(os.environ["LOOKS"], "w") as output:
        json.dump(looks, output)
