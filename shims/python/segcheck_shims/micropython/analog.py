"""`machine.PWM` and `machine.ADC`, for a buzzer or a knob beside the display."""

from __future__ import annotations

from ..runtime import missing, scheduler

_FULL_SCALE = 0xFFFF


class PWM(missing.Shim):
    """It keeps its settings, and moves no pin."""

    def __init__(self, dest: object, *args: int, **settings: int) -> None:
        self._hz, self._duty = 1000, 0.0
        PWM.init(self, *args, **settings)

    def init(
        self,
        freq: int | None = None,
        duty: int | None = None,
        *,
        duty_u16: int | None = None,
        duty_ns: int | None = None,
        invert: int = False,
    ) -> None:
        self.freq(freq)
        self.duty(duty)
        self.duty_u16(duty_u16)
        self.duty_ns(duty_ns)

    def deinit(self) -> None:
        pass

    def freq(self, value: int | None = None) -> int | None:
        if value is None:
            return self._hz
        self._hz = value
        return None

    def _share(self, value: int | None, whole: float) -> int | None:
        if value is None:
            return round(self._duty * whole)
        self._duty = value / whole
        return None

    def duty(self, value: int | None = None) -> int | None:
        return self._share(value, 1023)

    def duty_u16(self, value: int | None = None) -> int | None:
        return self._share(value, _FULL_SCALE)

    def duty_ns(self, value: int | None = None) -> int | None:
        return self._share(value, 1e9 / (self._hz or 1))


class ADC(missing.Shim):
    """Every input stands at half of its range."""

    CORE_TEMP = 4
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)

    def __init__(self, id: object, *, sample_ns: int = 0, atten: int = 0) -> None:
        self._bits = self.WIDTH_12BIT

    def atten(self, attenuation: int) -> None:
        pass

    def width(self, bits: int) -> None:
        self._bits = bits

    def read_u16(self) -> int:
        # A loop that waits for the input to change must let time pass.
        scheduler.sleep(0)
        return (_FULL_SCALE + 1) // 2

    def read(self) -> int:
        return self.read_u16() >> (16 - self._bits)
