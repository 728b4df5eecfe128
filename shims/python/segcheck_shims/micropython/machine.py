"""`machine`."""

from __future__ import annotations

from typing import NoReturn

from ..runtime import clock, link, scheduler
from .analog import ADC, PWM
from .i2c import I2C, SoftI2C
from .pin import Pin, Signal
from .spi import SPI, SoftSPI
from .timer import RTC, Timer

__all__ = ["Pin", "Signal", "I2C", "SoftI2C", "SPI", "SoftSPI", "Timer", "RTC"]
__all__ += ["freq", "unique_id", "idle", "lightsleep", "deepsleep", "reset"]
__all__ += ["soft_reset", "disable_irq", "enable_irq", "ADC", "PWM"]
_ABSENT = """
    ADCBlock CAN DAC I2S SDCard TouchPad UART WDT bitstream mem8 mem16 mem32
    time_pulse_us
"""

_hz = 125_000_000


def freq(hz: int | None = None) -> int | None:
    global _hz
    if hz is None:
        return _hz
    _hz = hz
    return None


def unique_id() -> bytes:
    return b"segcheck"


def idle() -> None:
    scheduler.sleep(0)


def lightsleep(time_ms: int | None = None) -> None:
    if time_ms is None:
        scheduler.wait_for_ever()
    scheduler.sleep(time_ms * clock.MILLISECOND)


def reset() -> NoReturn:
    """The program would only start again, so the run ends here."""
    link.request("halt\n")
    link.finish()


soft_reset = reset


def deepsleep(time_ms: int | None = None) -> NoReturn:
    reset()


def disable_irq() -> bool:
    state, scheduler.is_exclusive = scheduler.is_exclusive, True
    return state


def enable_irq(state: bool = False) -> None:
    scheduler.is_exclusive = state
