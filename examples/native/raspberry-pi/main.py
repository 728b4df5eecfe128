# A VK1629D on RPi.GPIO. It shows 1234, and prints the key bytes when a key is pressed.
# segcheck run vk1629d main.py --expect 1234
from time import sleep

import RPi.GPIO as GPIO

STB, CLK, DIO = 17, 27, 22
DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"


def put(pin, level):
    GPIO.output(pin, level)
    sleep(1e-6)


def write(byte):
    for bit in range(8):
        put(CLK, 0)
        put(DIO, byte >> bit & 1)
        put(CLK, 1)


def read():
    byte = 0
    for bit in range(8):
        put(CLK, 0)
        put(CLK, 1)
        byte |= GPIO.input(DIO) << bit
    return byte


def command(*data):
    put(STB, 0)
    for byte in data:
        write(byte)
    put(STB, 1)


def read_keys():
    put(STB, 0)
    write(0x42)
    GPIO.setup(DIO, GPIO.IN, pull_up_down=GPIO.PUD_UP)
    sleep(2e-6)
    keys = bytes(read() for _ in range(4))
    put(STB, 1)
    GPIO.setup(DIO, GPIO.OUT)
    return keys


GPIO.setmode(GPIO.BCM)
GPIO.setup([STB, CLK, DIO], GPIO.OUT, initial=GPIO.HIGH)

cells = bytearray(16)
cells[0:8:2] = DIGITS[1:5]
command(0x40)
command(0xC0, *cells)
command(0x8B)

held = b""
while True:
    sleep(0.02)
    keys = read_keys()
    if any(keys) and keys != held:
        print("keys", keys.hex())
    held = keys
