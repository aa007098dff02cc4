"""Ranges that a function takes whole, as SUM does, and not one cell at a time."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..core.arrays import Array, Real
from ..core.errors import BearingError, Described
from .arguments import Argument, Whole, WrongKindError


class Cells:
    """They are checked only when they are used, so that a heading or another system's row does no harm."""

    def __init__(self, argument: Argument, given: Any) -> None:
        assert isinstance(argument.kind, Whole)
        self.name = argument.name
        self._element = Argument(argument.name, argument.kind.element, argument.optional)
        self._values = list(_flat(given))
        self.size = len(self._values)

    def value(self, row: int) -> Any:
        if self.size == 1:
            return self._element.normalise(self._values[0])
        try:
            return self._element.normalise(self._values[row])
        except BearingError as error:
            shown = Described(error.value.code) if hasattr(error.value, "code") else error.value
            raise type(error)(f"cell {row + 1} of {self.name}", shown, error.allowed) from None

    def numbers(self, rows: Sequence[int], blank: Real) -> Array:
        found = np.array([self.value(row) for row in rows], float)  # a blank becomes NaN
        return np.where(np.isnan(found), blank, found)


def _flat(given: Any) -> Iterator[Any]:
    if hasattr(given, "__array__"):
        yield from np.asarray(given, object).flat
    elif isinstance(given, list | tuple | range):
        for row in given:
            yield from row if isinstance(row, list | tuple) else (row,)
    else:
        yield given


def chosen_rows(columns: Sequence[Cells], labels: Cells | None, label: str | None) -> list[int]:
    """The rows that have this label; or all of them, without labels."""
    ranges = [*columns, *([] if labels is None else [labels])]
    size = max(cells.size for cells in ranges)
    for cells in ranges:
        if cells.size not in (1, size):
            found = Described(f"a range of {cells.size}")
            raise WrongKindError(cells.name, found, f"one value, or match the other ranges ({size})")
    if labels is None or (labels.size == 1 and labels.value(0) is None):  # Calc sends a blank cell as 0
        if label is not None:
            raise BearingError("systems", None, "each row's system when system is given")
        return list(range(size))
    rows = [row for row in range(size) if labels.value(row) == label]
    if label is None or not rows:
        raise BearingError("system", label, "one of those in systems")
    return rows
