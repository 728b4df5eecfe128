"""`array`, which cuts an integer to the size of its items."""

from __future__ import annotations

import array as standard
from typing import Any

from .struct import _fit


class array(standard.array):  # type: ignore[type-arg]
    def __new__(cls, code: str, values: Any = ()) -> array:
        if not isinstance(values, (bytes, bytearray)):
            values = [_fit(code, code, value) for value in values]
        return super().__new__(cls, code, values)  # type: ignore[call-arg]

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(index, _fit(self.typecode, self.typecode, value))

    def append(self, value: Any) -> None:
        super().append(_fit(self.typecode, self.typecode, value))
