"""`supervisor`."""

from ..runtime import clock

_PERIOD = 1 << 29
_FIRST_WRAP_MS = 65_536


def ticks_ms() -> int:
    """It first wraps after about a minute, so that mistakes show early."""
    return (clock.now() // clock.MILLISECOND - _FIRST_WRAP_MS) % _PERIOD
