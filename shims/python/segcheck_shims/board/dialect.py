"""Where MicroPython accepts code that CPython would refuse, or run differently."""

from __future__ import annotations

import ast
import builtins
import re
from typing import Any

from ..runtime import missing
from ..runtime.rewrite import statement
from . import micropython


def _wrapped(values: Any) -> Any:
    if isinstance(values, str):
        return values.encode()
    try:
        return memoryview(values)
    except TypeError:
        return [value & 0xFF for value in values]


class _AnyBytearray(type):
    def __instancecheck__(cls, value: object) -> bool:
        kind = builtins.bytearray if cls.__base__ is builtins.bytearray else cls
        return type.__instancecheck__(kind, value)


class bytearray(builtins.bytearray, metaclass=_AnyBytearray):
    """It keeps the low 8 bits of a value, where CPython raises ValueError."""

    def __init__(self, source: Any = 0, *encoding: str) -> None:
        is_plain = isinstance(source, int) or encoding
        super().__init__(source if is_plain else _wrapped(source), *encoding)

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(index, value & 0xFF if isinstance(value, int) else value)

    def __iadd__(self, values: Any) -> bytearray:  # type: ignore[misc]
        self.extend(values)
        return self

    def append(self, value: Any) -> None:
        super().append(value & 0xFF)

    def extend(self, values: Any) -> None:
        super().extend(_wrapped(values))


class _Pointer:
    """A viper pointer into a buffer. One to a register would bypass the pins."""

    def __init__(self, buffer: Any, code: str) -> None:
        if isinstance(buffer, int):
            missing.feature("ptr(address)", __name__)
        self._items: Any = memoryview(buffer).cast("B").cast(code)

    def __getitem__(self, index: int) -> Any:
        return self._items[index]

    def __setitem__(self, index: int, value: int) -> None:
        self._items[index] = value % 256**self._items.itemsize


def _name_class(name: str) -> Any:
    def rename(kind: type) -> type:
        kind.__name__ = kind.__qualname__ = name
        return kind

    return rename


BUILTINS: dict[str, object] = {
    "bytearray": bytearray,
    "const": micropython.const,
    "uint": lambda value: int(value) & 0xFFFFFFFF,
    "ptr8": lambda buffer: _Pointer(buffer, "B"),
    "ptr16": lambda buffer: _Pointer(buffer, "H"),
    "ptr32": lambda buffer: _Pointer(buffer, "I"),
    "__name_class__": _name_class,
}


def _is_private(node: ast.AST) -> bool:
    name = getattr(node, "attr", getattr(node, "id", getattr(node, "name", None)))
    return isinstance(name, str) and name.startswith("__") and not name.endswith("__")


class _Translator(ast.NodeTransformer):
    def visit_ClassDef(self, node: ast.ClassDef) -> Any:
        """MicroPython mangles no private name. Nor does CPython in a class `___`."""
        self.generic_visit(node)
        if not any(_is_private(inner) for inner in ast.walk(node)):
            return node
        name, node.name = node.name, "___"
        naming: Any = statement(f"__name_class__({name!r})", node)
        node.decorator_list.append(naming.value)
        return [node, statement(f"{name} = ___", node)]

    def visit_Assign(self, node: ast.Assign) -> Any:
        """A constant is known to the whole module, wherever it is assigned."""
        self.generic_visit(node)
        name = getattr(node.targets[0], "id", None)
        called = getattr(node.value, "func", None)
        if name is None or getattr(called, "id", None) != "const":
            return node
        return [node, statement(f"globals()[{name!r}] = {name}", node)]

    def visit_FunctionDef(self, node: ast.FunctionDef) -> Any:
        """MicroPython never finalises an object of a Python class."""
        node.name = "_del_" if node.name == "__del__" else node.name
        return self.generic_visit(node)

    def visit_Attribute(self, node: ast.Attribute) -> Any:
        node.attr = "_del_" if node.attr == "__del__" else node.attr
        return self.generic_visit(node)


def parse(source: bytes, path: str) -> ast.Module:
    """MicroPython lets tabs and spaces mix, with a tab stop at every eighth column."""
    try:
        return ast.parse(source, path)
    except TabError:
        spaced = re.sub(rb"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(), source)
        return ast.parse(spaced, path)


def translate(tree: ast.Module) -> None:
    _Translator().visit(tree)
