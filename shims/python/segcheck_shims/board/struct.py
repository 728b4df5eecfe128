"""`struct`, which cuts an integer to its field and ignores bytes that are left over."""

from __future__ import annotations

import re
import struct
from typing import Any


def _fit(form: str, code: str, value: Any) -> Any:
    if code == "s" and isinstance(value, str):
        return value.encode()
    if code not in "bBhHiIlLqQ" or not isinstance(value, int):
        return value
    order = form[0] if form[0] in "@=<>!" else ""
    span = 256 ** struct.calcsize(order + code)
    least = -span // 2 if code.islower() else 0
    return (value - least) % span + least


def pack(form: str, *values: Any) -> bytes:
    codes = "".join(
        code if code == "s" else code * int(count or 1)
        for count, code in re.findall(r"(\d*)([A-Za-wyz?])", form)
    )
    fitted = [_fit(form, code, value) for code, value in zip(codes, values)]
    return struct.pack(form, *fitted, *[0] * (len(codes) - len(values)))


def pack_into(form: str, buffer: Any, offset: int, *values: Any) -> None:
    packed = pack(form, *values)
    struct.pack_into(f"{len(packed)}s", buffer, offset, packed)


def unpack(form: str, buffer: Any) -> tuple[Any, ...]:
    return struct.unpack_from(form, buffer)


def _fallback(name: str) -> Any:
    return getattr(struct, name, NotImplemented)
