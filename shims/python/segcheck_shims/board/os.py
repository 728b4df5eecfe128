"""`os`, which describes the board. Its files are real, and start beside the entry."""

from __future__ import annotations

import os
import random
from typing import Any, NamedTuple

from . import sys

_entropy = random.Random(0)


class _Uname(NamedTuple):
    sysname: str
    nodename: str
    release: str
    version: str
    machine: str


def uname() -> _Uname:
    release = ".".join(map(str, sys.implementation.version))
    return _Uname(sys.platform, sys.platform, release, release, "segcheck")


def urandom(count: int) -> bytes:
    return bytes(_entropy.getrandbits(8) for _ in range(count))


def _fallback(name: str) -> Any:
    return getattr(os, name, NotImplemented)
