"""The module that a driver sees: a shim's public names, under the platform's name."""

from __future__ import annotations

import importlib
import sys
from types import ModuleType
from typing import Any

from . import failure, missing

_facades: dict[str, ModuleType] = {}


def facade(name: str, shim_name: str) -> ModuleType:
    """Two names for one shim, such as `time` and `utime`, get the same module."""
    if shim_name not in _facades:
        _facades[shim_name] = _make(name, _import(f"segcheck_shims.{shim_name}"))
    return _facades[shim_name]


def _import(shim_name: str) -> ModuleType:
    drivers_path = sys.path[:]
    sys.path[:] = failure.STANDARD_PATH
    try:
        return importlib.import_module(shim_name)
    finally:
        sys.path[:] = drivers_path


def _public_names(shim: ModuleType) -> list[str]:
    """Those in `__all__`, or else the constants and whatever the shim defines."""
    return getattr(shim, "__all__", None) or [
        name
        for name, value in vars(shim).items()
        if not name.startswith("_")
        and not isinstance(value, ModuleType)
        and getattr(value, "__module__", shim.__name__) == shim.__name__
    ]


def _make(name: str, shim: ModuleType) -> ModuleType:
    """A shim may have `_fallback(name)` for more names, and list `_ABSENT` ones."""

    def find(attribute: str) -> Any:
        if hasattr(shim, "_fallback") and not attribute.startswith("__"):
            found = shim._fallback(attribute)
            if found is not NotImplemented:
                return found
        absent = getattr(shim, "_ABSENT", "").split()
        user = sys._getframe(1)
        return missing.attribute(name, attribute, shim.__name__, user, absent)

    public = {each: getattr(shim, each) for each in _public_names(shim)}
    for value in public.values():
        if isinstance(value, type) and issubclass(value, missing.Shim):
            setattr(value, "_module", vars(value).get("_module", name))
    made = ModuleType(name)
    vars(made).update(public, __getattr__=find, __all__=list(public))
    if "__version__" in vars(shim):
        vars(made).update(__version__=shim.__version__)
    return made
