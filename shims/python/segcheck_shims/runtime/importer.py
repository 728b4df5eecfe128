"""Gives the driver shims for its platform's modules, and loads its own files."""

from __future__ import annotations

import __future__
import ast
import builtins
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import Any, Sequence

from ..board import dialect
from . import frames, missing, rewrite, standard_library
from .facade import facade
from .platforms import PLATFORMS, U_MODULES, UNSHIMMED


class Importer:
    """The first finder on `sys.meta_path`."""

    def __init__(self, platform_id: str, folders: list[str]) -> None:
        self.platform = PLATFORMS[platform_id]
        self._folders = folders
        # The driver's files have built-in names of their own.
        self.builtins: dict[str, object] = {**vars(builtins), **rewrite.HOOKS}
        self.builtins.update(__import__=self._import, getattr=missing.strict_getattr)
        if self.platform.is_board:
            self.builtins.update(dialect.BUILTINS)
            self.builtins["micropython"] = facade("micropython", "board.micropython")

    def _import(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> ModuleType:
        if level == 0 and name in self.platform.replaced:
            return facade(name, self.platform.replaced[name])
        shims, root = self.platform.modules, name.partition(".")[0]
        if level == 0 and root in shims and name not in shims:
            missing.submodule(name, shims[root])
        if level == 0 and self.platform.is_board:
            name = name[1:] if name[:1] == "u" and name[1:] in U_MODULES else name
        return __import__(name, globals, locals, fromlist, level)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        shims = self.platform.modules
        if name in shims:
            loader: Any = _ShimLoader(shims[name])
            return ModuleSpec(name, loader)
        owners = [key for key, other in PLATFORMS.items() if name in other.modules]
        if owners or name in UNSHIMMED:
            return self._stand_in(name, owners)
        if name in sys.builtin_module_names:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or not isinstance(spec.loader, SourceFileLoader):
            return None
        return self._adopt(spec, spec.loader.path)

    def _stand_in(self, name: str, owners: list[str]) -> ModuleSpec:
        """The user's own file for a platform's module that has no shim here."""
        own_folders = [it for it in self._folders if not frames.is_installed(it)]
        spec = PathFinder.find_spec(name, own_folders)
        if spec is not None and isinstance(spec.loader, SourceFileLoader):
            return self._adopt(spec, spec.loader.path) or spec
        if spec is not None and spec.origin is None:
            return spec
        advice = f"Write a stand-in, {name}.py, and add its folder with -I."
        if owners:
            advice = f"It belongs to another platform: try --platform {owners[0]}."
        missing.module(name, advice)

    def _adopt(self, spec: ModuleSpec, path: str) -> ModuleSpec | None:
        if not frames.is_driver(path):
            if spec.name not in standard_library.ADAPTERS:
                return None
            spec.loader = standard_library.AdaptingLoader(spec.name, path)
        # A Raspberry Pi may import large packages, which would be slow to rewrite.
        elif self.platform.is_board or not frames.is_installed(path):
            spec.loader = DriverLoader(spec.name, path, self)
        return spec


class _ShimLoader:
    def __init__(self, shim: str) -> None:
        self._shim = shim

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        module = facade(spec.name, self._shim)
        # Any shim may have submodules, and the finder knows which.
        module.__path__ = []
        return module

    def exec_module(self, module: ModuleType) -> None:
        pass


class DriverLoader(SourceFileLoader):
    """Always compiles the source, so it neither reads nor writes `__pycache__`."""

    def __init__(self, name: str, path: str, importer: Importer) -> None:
        super().__init__(name, path)
        self._importer = importer

    def get_code(self, fullname: str) -> CodeType:
        is_board = self._importer.platform.is_board
        source, path = self.get_data(self.path), self.path
        tree = dialect.parse(source, path) if is_board else ast.parse(source, path)
        rewrite.prepare(tree, self.path)
        flags = 0
        if is_board:
            dialect.translate(tree)
            # MicroPython never evaluates an annotation.
            flags = __future__.annotations.compiler_flag
        code: CodeType = compile(tree, self.path, "exec", flags, dont_inherit=True)
        return code

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = self._importer.builtins
        exec(self.get_code(self.name), vars(module))
