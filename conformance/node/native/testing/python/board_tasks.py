# Timers, threads and asyncio on MicroPython, each in virtual time.
import _thread
import time
import uasyncio as asyncio
from machine import RTC, Timer
from tm1637 import TM1637

assert time.localtime() == (2025, 1, 1, 12, 0, 0, 2, 1)
RTC().datetime((2030, 5, 6, 0, 7, 8, 9, 0))
time.sleep(3600)
assert time.localtime()[:5] == (2030, 5, 6, 8, 8)

ticks = []
timer = Timer(period=100, callback=lambda _: ticks.append(time.ticks_ms()))
time.sleep_ms(350)
assert len(ticks) == 3 and 99 <= ticks[2] - ticks[1] <= 101, ticks
while len(ticks) < 5:
    pass
timer.deinit()
time.sleep(1)
assert len(ticks) == 5

order, lock = [], _thread.allocate_lock()


def worker():
    with lock:
        order.append("worker")


with lock:
    _thread.start_new_thread(worker, ())
    time.sleep_ms(5)
    order.append("main")
time.sleep_ms(5)
assert order == ["main", "worker"]

flag = asyncio.ThreadSafeFlag()


async def later(ms):
    await asyncio.sleep_ms(ms)
    order.append(ms)


async def fail():
    raise KeyError


async def main():
    Timer(mode=Timer.ONE_SHOT, period=60_000, callback=lambda _: flag.set())
    await later(10)
    await flag.wait()
    try:
        await asyncio.create_task(fail())
    except KeyError:
        order.append("caught")


start = time.ticks_ms()
asyncio.create_task(later(20))
asyncio.run(main())
assert order[2:] == [10, 20, "caught"]
assert 60_000 <= time.ticks_diff(time.ticks_ms(), start) < 60_010

# A timer still fires while the main loop does nothing.
Timer(mode=Timer.ONE_SHOT, period=50, callback=lambda _: TM1637(5, 4).show(1234))
while True:
    pass
