"""Stops the usual ways round the shims. This is a courtesy, and no sandbox."""

from __future__ import annotations

import builtins
import io
import os
import signal
from typing import Any, Callable, NoReturn

from . import failure, link, scheduler
from .virtual_time import Builtin

_DEVICES = ("/dev/gpio", "/dev/i2c", "/dev/spi", "/dev/mem", "/dev/rtc")
_SYSFS = ("/sys/class/gpio", "/sys/class/pwm")


def wrap(owner: object, name: str, wrapper: Callable[[Any], Any]) -> None:
    real = getattr(owner, name)
    wrapped = Builtin(wrapper(real))
    setattr(owner, name, wrapped)
    # shutil looks in these sets to choose its safer ways.
    for able in (os.supports_dir_fd, os.supports_fd, os.supports_follow_symlinks):
        if real in able:
            able.add(wrapped)


def _guarded(real_open: Callable[..., Any]) -> Callable[..., Any]:
    def guard(*args: Any, **options: Any) -> Any:
        file = args[0] if args else options.get("file", options.get("path"))
        if isinstance(file, (str, bytes, os.PathLike)):
            path = os.path.normpath(os.fsdecode(file))
            if path.startswith(_DEVICES + _SYSFS):
                advice = "That is real hardware. Use gpiod, smbus2 or spidev for it."
                failure.lacks("".join(path.split()), advice)
        return real_open(*args, **options)

    return guard


def _refuse(call: str) -> Callable[..., NoReturn]:
    advice = "It cannot run in virtual time. Use the threading module in its place."
    return lambda *args: failure.lacks(call, advice)


def install() -> None:
    for owner in (builtins, io, os):
        wrap(owner, "open", _guarded)
    setattr(os, "_exit", lambda status: link.finish("", status))
    # A child that left the process group would outlive the run.
    for name in ("setsid", "setpgrp", "setpgid"):
        setattr(os, name, lambda *args: None)
    setattr(os, "fork", _refuse("os.fork"))
    setattr(signal, "alarm", _refuse("signal.alarm"))
    setattr(signal, "setitimer", _refuse("signal.setitimer"))
    setattr(signal, "pause", scheduler.wait_for_ever)
    # Ctrl-C is meant for segcheck, and must not run the driver's own handler.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
