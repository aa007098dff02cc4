"""What one cell means as one input."""

import math

from ...templates.model import Input
from ...templates.quantities import Units
from ...xlfuncs.declaration import CellError
from ...xlfuncs.functions.common import SHAPE_ALIASES
from ..calculation import allowed
from ..xlsx.cells import CellValue
from .grid import Percent, UnreadableError, text_of
from .numbers import DecimalMark, parse_number
from .units import factor

_SYNONYMS = (
    SHAPE_ALIASES | dict.fromkeys(("y", "true", "1"), "yes") | dict.fromkeys(("n", "false", "0"), "no")
)
_SYNONYMS |= {"doweled": "dowelled", "recessed": "dowelled", "9": "9th", "10": "10th"}
_NOT_GIVEN = ("-", "–", "—", "n/a", "none")


def read_input(
    raw: CellValue, item: Input, unit: str | UnreadableError, units: Units, mark: DecimalMark | None
) -> float | str | None:
    """The value in the system's unit, or None for a blank. `unit` is the column's, or why it has none."""
    if isinstance(raw, CellError):
        raise UnreadableError(f"the cell holds the error {raw.code}")
    if isinstance(raw, float) and not item.choices:
        number, own_unit = (100 * raw, "%") if isinstance(raw, Percent) else (raw, "")
    else:
        text = text_of(raw)
        if not text or (item.optional and text.lower() in _NOT_GIVEN):
            return None
        if item.choices:
            key = text.lower().replace(" ", "")
            if _SYNONYMS.get(key, key) not in item.choices:
                raise UnreadableError(f"{text!r} is not {allowed(item)}")
            return _SYNONYMS.get(key, key)
        number, own_unit = parse_number(text.removeprefix("'"), mark)
    if own_unit:
        unit = own_unit
    if isinstance(unit, UnreadableError):
        if number:
            raise UnreadableError(*unit.args)
        return 0.0
    value = float(f"{number * factor(unit, item.quantity, units):.15g}")
    if not math.isfinite(value):
        raise UnreadableError(f"{text_of(raw)!r} is too large")
    return value


def unread(raw: CellValue) -> str:
    """What stands in the results for a cell that was not read: its text, marked so that it stays an error."""
    return f"? {text_of(raw).removeprefix('? ')}".strip()
