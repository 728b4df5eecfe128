"""What happens when a driver reaches for something that the shims lack.

A probe gets the usual exception. Any other use ends the run on the spot, because a
broad `except` would hide the gap, and the verdict would then be on the wrong code.
"""

from __future__ import annotations

import sys
from opcode import opname
from types import FrameType
from typing import Any, Iterable, Mapping, NoReturn

from . import failure, frames

# The lines of each `try` that probes for a module, or for an attribute.
import_probes: set[frames.Place] = set()
attribute_probes: set[frames.Place] = set()


class MissingModule(failure.Lack, ModuleNotFoundError):
    pass


class MissingAttribute(failure.Lack, AttributeError):
    pass


def _raise(lack: failure.Lack, call: str, advice: str) -> NoReturn:
    lack.call, lack.advice = call, advice
    raise lack


def _in_shim(shim: str) -> str:
    return f"Add it to shims/python/{shim.replace('.', '/')}.py in segcheck"


def _probes_import(frame: FrameType) -> bool:
    """Installed packages run as they are, so their probes are not known."""
    places = frames.driver_places(frame)
    return any(at in import_probes or frames.is_installed(at[0]) for at in places)


def _probes_attribute(place: frames.Place) -> bool:
    return place in attribute_probes or frames.is_installed(place[0])


def strict_getattr(owner: object, name: str, *default: object) -> object:
    """The driver's `getattr`, which is no probe when it has no default."""
    try:
        return getattr(owner, name, *default)
    except MissingAttribute as lack:
        user = sys._getframe(1)
        if not _probes_attribute((user.f_code.co_filename, user.f_lineno)):
            failure.lacks(lack.call, lack.advice)
        raise


def module(name: str, advice: str) -> NoReturn:
    if not _probes_import(sys._getframe()):
        failure.lacks(name, advice)
    failure.probed = name
    _raise(MissingModule(f"No module named {name!r}"), name, advice)


def submodule(name: str, shim: str) -> NoReturn:
    module(name, f"{_in_shim('segcheck_shims.' + shim)}, and list it in platforms.py.")


def attribute(
    owner: str, name: str, shim: str, user: FrameType, known: Iterable[str] = ()
) -> Any:
    """Answers `user`, the frame that asked. The real platform has what is `known`."""
    call = f"{owner}.{name}"
    advice = (
        f"{_in_shim(shim)}, or assign a stand-in to {call} at the top of your entry "
        "file. If the platform does not have it either, the call is the driver's fault."
    )
    place = (user.f_code.co_filename, user.f_lineno)
    operation = opname[user.f_code.co_code[user.f_lasti]]
    if name.startswith("__") or not frames.is_driver(place[0]):
        pass
    elif operation == "IMPORT_FROM":
        if _probes_import(user):
            failure.probed = call
        elif name in known:
            return Absent(call, shim)
        else:
            failure.lacks(call, advice)
    # Any other operation is a call of hasattr or getattr.
    elif operation.startswith("LOAD_"):
        if not _probes_attribute(place):
            failure.lacks(call, advice)
        failure.probed = call
    _raise(MissingAttribute(f"{owner} has no attribute {name!r}"), call, advice)


def feature(call: str, shim: str) -> NoReturn:
    """Reports an argument, or a use of a call, that the shim cannot honour."""
    failure.lacks(call.replace(" ", ""), f"{_in_shim(shim)}.")


def no_more_arguments(call: str, others: Mapping[str, object], shim: str) -> None:
    for name in others:
        feature(f"{call}({name}=)", shim)


class Absent:
    """A name that may be imported, but not used."""

    def __init__(self, call: str, shim: str) -> None:
        self._call, self._shim = call, shim

    def __call__(self, *args: object, **options: object) -> NoReturn:
        feature(self._call, self._shim)

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("__"):
            raise AttributeError(name)
        feature(f"{self._call}.{name}", self._shim)

    def __mro_entries__(self, bases: object) -> NoReturn:
        feature(self._call, self._shim)


def _shim_attribute(kind: type, name: str) -> Any:
    user = sys._getframe(2)
    if name.startswith("_"):
        raise AttributeError(f"{kind.__name__!r} object has no attribute {name!r}")
    # The class may be the driver's own, derived from a shim.
    shim = next(it for it in kind.__mro__ if it.__module__.startswith("segcheck_shims"))
    owner = f"{vars(shim).get('_module', '')}.{shim.__name__}".lstrip(".")
    return attribute(owner, name, shim.__module__, user)


class _ShimType(type):
    def __getattr__(cls, name: str) -> Any:
        return _shim_attribute(cls, name)


class Shim(metaclass=_ShimType):
    """The base of every class that a driver sees. It reports what the class lacks."""

    def __getattr__(self, name: str) -> Any:
        # Python also comes here when a property raises the platform's AttributeError.
        if any(name in vars(kind) for kind in type(self).__mro__):
            return object.__getattribute__(self, name)
        return _shim_attribute(type(self), name)
