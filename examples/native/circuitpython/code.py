# A VK1Q60 on hardware I2C. It shows 1234, and prints the code of each key pressed.
# segcheck run vk1q60 code.py --expect 1234
import time

import board
import busio

DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"
# The chip's commands take the place of I2C addresses.
CONTROL, KEYS, FIRST_DIGIT = 0x24, 0x27, 0x34
PRESSED = 0x40

i2c = busio.I2C(board.GP1, board.GP0, frequency=100_000)
while not i2c.try_lock():
    pass

time.sleep(0.1)  # The chip ignores the bus just after power-on.
for grid in range(4):
    i2c.writeto(FIRST_DIGIT + grid, bytes([DIGITS[grid + 1]]))
i2c.writeto(CONTROL, b"\x31")

key, held = bytearray(1), 0
while True:
    time.sleep(0.05)
    i2c.readfrom_into(KEYS, key)
    if key[0] & PRESSED and key[0] != held:
        print(f"key {key[0]:#04x}")
    held = key[0]
