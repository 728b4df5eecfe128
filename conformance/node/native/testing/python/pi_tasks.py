# The standard library's clocks, threads and asyncio, each in virtual time.
import asyncio
import datetime
import logging
import os
import queue
import random
import select
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

from smbus2 import SMBus

assert (WIDTH, NAME, os.environ["WIDTH"], sys.argv[1:]) == (4, "a b", "4", ["-x"])
assert time.strftime("%F %T") == "2025-01-01 12:00:00"
time.sleep(86400)
assert str(datetime.date.today()) == "2025-01-02"
assert datetime.datetime.now().isoformat().startswith("2025-01-02T12:00:00")
assert isinstance(datetime.datetime.min, datetime.datetime)
assert isinstance(datetime.datetime.now(), datetime.date)
assert random.random() == random.Random(0).random()
logging.warning("not a request")
subprocess.run([sys.executable, "-c", "print('not a request')"], check=True)


def takes(seconds, wait):
    start = time.monotonic()
    wait()
    assert seconds <= time.monotonic() - start < seconds + 0.02, seconds


event, items = threading.Event(), queue.Queue()
takes(100, lambda: event.wait(100))
takes(200, lambda: select.select([], [], [], 200))
takes(300, lambda: asyncio.run(asyncio.sleep(300)))
takes(400, lambda: (threading.Timer(400, items.put, [1]).start(), items.get()))
with ThreadPoolExecutor() as pool:
    takes(500, lambda: list(pool.map(time.sleep, [500, 500, 100])))


def show():
    time.sleep(1)
    bus = SMBus(1)
    for grid, segments in enumerate([0x06, 0x5B, 0x4F, 0x66]):
        bus.write_byte(0x34 + grid, segments)
    bus.write_byte(0x24, 0x31)


# The program waits for the first thread, and not for the daemon.
threading.Thread(target=show).start()
threading.Thread(target=event.wait, daemon=True).start()
