"""`adafruit_bus_device.i2c_device`."""

from __future__ import annotations

from typing import Any

from ..runtime import missing, scheduler


class I2CDevice(missing.Shim):
    def __init__(self, i2c: Any, device_address: int, probe: bool = True) -> None:
        self.i2c, self.device_address = i2c, device_address
        if probe:
            with self:
                if not i2c.probe(device_address):
                    raise ValueError(f"No I2C device at address: {device_address:#x}")

    def __enter__(self) -> I2CDevice:
        while not self.i2c.try_lock():
            scheduler.sleep(0)
        return self

    def __exit__(self, *error: object) -> None:
        self.i2c.unlock()

    def write(self, buf: Any, **bounds: Any) -> None:
        self.i2c.writeto(self.device_address, buf, **bounds)

    def readinto(self, buf: Any, **bounds: Any) -> None:
        self.i2c.readfrom_into(self.device_address, buf, **bounds)

    def write_then_readinto(
        self, out_buffer: Any, in_buffer: Any, **bounds: Any
    ) -> None:
        address = self.device_address
        self.i2c.writeto_then_readfrom(address, out_buffer, in_buffer, **bounds)
