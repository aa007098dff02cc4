"""Numbers as people type and export them."""

import re
from collections.abc import Iterable
from typing import Literal

from .grid import UnreadableError

DecimalMark = Literal[".", ","]

_SPLIT = re.compile(
    r"([-+]?) ?((?:\d+[ -])?\d+/\d+|[.,]?\d(?:[\d.,]|[ '’](?=\d{3}\b))*)([eE][-+]?\d{1,3})? ?(.*)", re.ASCII
)
_TO_ASCII = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | dict.fromkeys(map(ord, "−–"), ord("-"))
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(\d+)")
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    ".": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?"),
    ",": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?"),
}


def _split(text: str) -> re.Match[str] | None:
    return _SPLIT.fullmatch(text.translate(_TO_ASCII))


def _readings(digits: str) -> dict[DecimalMark, float]:
    return {
        mark: float(re.sub(rf"[^\d{mark}]", "", digits).replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(digits)
    }


def decimal_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The mark that the numbers with only one possible reading agree on, if they do."""
    marks: set[DecimalMark] = set()
    for text in texts:
        if (parts := _split(text)) and len(readings := _readings(parts[2])) == 1:
            marks |= readings.keys()
    return marks.pop() if len(marks) == 1 else None


def parse_number(text: str, mark: DecimalMark | None) -> tuple[float, str]:
    """The number that the text starts with, and the unit after it, if any."""
    parts = _split(text)
    if parts is None or re.match(r"[\d/.,:+-]", parts[4]):
        raise UnreadableError(f"{text!r} is not a number")
    sign, digits, exponent, unit = parts.groups("")
    if fraction := _FRACTION.fullmatch(digits):
        whole, above, below = (float(part or 0) for part in fraction.groups())
        if below not in (2, 4, 8, 16, 32, 64) or above >= below:
            raise UnreadableError(f"{text!r} is not a number, nor a fraction such as 3/8")
        value = whole + above / below
    else:
        readings = _readings(digits)
        if not readings or (mark and mark not in readings):
            raise UnreadableError(
                f"{text!r} is not a number" + f" with the decimal mark {mark!r}" * bool(readings)
            )
        if not mark and len(set(readings.values())) > 1:
            both = " or ".join(f"{value:g}" for value in readings.values())
            raise UnreadableError(f"{text!r} could be {both}: give --decimal point or --decimal comma")
        value = readings[mark or next(iter(readings))]
    return float(f"{sign}{value!r}") * float(f"1{exponent}"), unit
