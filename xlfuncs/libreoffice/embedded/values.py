"""Calc's values to and from JSON. Calc holds an error as a NaN whose lowest bits are the error's number."""

from __future__ import annotations

import struct
from typing import Any

_NUMBERS = {"#NUM!": 503, "#VALUE!": 519, "#NAME?": 525}
_QUIET_NAN = 0x7FF8 << 48


def from_calc(value: Any) -> Any:
    """No error arrives: Calc answers those itself. A blank inside a range arrives as empty text."""
    if isinstance(value, tuple):
        return [from_calc(item) for item in value]
    return None if value == "" else value


def to_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(to_calc, value))
    if isinstance(value, dict):
        return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | _NUMBERS[value["error"]]))[0]
    return value
