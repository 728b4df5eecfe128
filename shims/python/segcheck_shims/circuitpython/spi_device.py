"""`adafruit_bus_device.spi_device`."""

from __future__ import annotations

from typing import Any

from ..runtime import missing, scheduler


class SPIDevice(missing.Shim):
    def __init__(
        self,
        spi: Any,
        chip_select: Any = None,
        *,
        cs_active_value: bool = False,
        extra_clocks: int = 0,
        **settings: int,
    ) -> None:
        self.spi, self.chip_select = spi, chip_select
        self._active, self._extra_clocks = cs_active_value, extra_clocks
        self._settings = settings
        if chip_select is not None:
            chip_select.switch_to_output(value=not cs_active_value)

    def __enter__(self) -> Any:
        while not self.spi.try_lock():
            scheduler.sleep(0)
        self.spi.configure(**self._settings)
        if self.chip_select is not None:
            self.chip_select.value = self._active
        return self.spi

    def __exit__(self, *error: object) -> None:
        if self.chip_select is not None:
            self.chip_select.value = not self._active
        self.spi.write(b"\xff" * ((self._extra_clocks + 7) // 8))
        self.spi.unlock()
