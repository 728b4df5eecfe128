"""Shows the device nodes of a Raspberry Pi to a driver that looks before it opens."""

from __future__ import annotations

import fnmatch
import glob
import os
from typing import Any, Callable

from ..runtime.system import wrap

_NODES = ["gpiochip0", "i2c-1", "spidev0.0", "spidev0.1"]
_PATHS = [f"/dev/{name}" for name in _NODES]


def _as_a_device(real: Callable[..., Any]) -> Callable[..., Any]:
    """The null device is a character device that anyone may use."""

    def look(path: Any, *args: Any, **options: Any) -> Any:
        return real(os.devnull if str(path) in _PATHS else path, *args, **options)

    return look


def _with_nodes(real: Callable[..., Any]) -> Callable[..., Any]:
    def listdir(path: Any = None) -> Any:
        return list(_NODES) if str(path).rstrip("/") == "/dev" else real(path)

    return listdir


def _with_matches(real: Callable[..., Any]) -> Callable[..., Any]:
    def iglob(pathname: Any, **options: Any) -> Any:
        is_device = str(pathname).startswith("/dev/")
        matches = fnmatch.filter(_PATHS, str(pathname)) if is_device else []
        return iter(matches) if matches else real(pathname, **options)

    return iglob


def install() -> None:
    for name in ("stat", "lstat", "access"):
        wrap(os, name, _as_a_device)
    wrap(os, "listdir", _with_nodes)
    wrap(glob, "iglob", _with_matches)
