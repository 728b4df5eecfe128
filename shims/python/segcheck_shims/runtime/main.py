"""Sets up the process, runs the driver's entry file, and ends the run."""

from __future__ import annotations

import ast
import atexit
import gc
import os
import sys
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from ..raspberry_pi import devices
from . import console, failure, link, platforms, scheduler
from . import standard_library, system, watchdog
from .importer import DriverLoader, Importer


def main(
    platform: str,
    entry: str,
    folders: list[str],
    defines: dict[str, str],
    args: list[str],
) -> NoReturn:
    link.take_over()
    console.install()
    system.install()
    standard_library.install()
    watchdog.start()
    platforms.chosen = platform
    importer = Importer(platform, folders)
    os.environ.update(defines)
    importer.builtins.update({name: _value(text) for name, text in defines.items()})
    sys.meta_path.insert(0, importer)
    sys.path[:] = [*folders, *failure.STANDARD_PATH]
    sys.argv[:] = [entry, *args]
    is_board = importer.platform.is_board
    if is_board:
        os.chdir(os.path.dirname(entry))
    else:
        devices.install()
    module = sys.modules["__main__"] = ModuleType("__main__")
    module.__file__, module.__package__ = entry, _package_of(entry)
    # On a Pico, the boot script leaves this name in the entry's globals.
    if platform == "micropython":
        vars(module)["machine"] = import_module("machine")
    try:
        _run(DriverLoader("__main__", entry, importer), module)
        scheduler.wait_for_foreground_tasks()
        if not is_board:
            _shut_down(module)
    except BaseException as error:
        failure.crash(error)
    link.finish()


def _run(loader: DriverLoader, module: ModuleType) -> None:
    try:
        loader.exec_module(module)
    except SystemExit as exit:
        if exit.code not in (None, 0):
            raise


def _shut_down(module: ModuleType) -> None:
    """CPython runs exit handlers and `__del__` methods, and drivers clean up there."""
    atexit._run_exitfuncs()
    names = vars(module)
    # Instances go first, so that their `__del__` still finds the module's other names.
    for name in [name for name in names if hasattr(type(names[name]), "__del__")]:
        del names[name]
    gc.collect()


def _value(text: str) -> object:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


def _package_of(path: str) -> str:
    """An entry within a package may use relative imports, as under `python -m`."""
    folder = os.path.dirname(path)
    if folder == path or not os.path.isfile(os.path.join(folder, "__init__.py")):
        return ""
    return f"{_package_of(folder)}.{os.path.basename(folder)}".lstrip(".")
