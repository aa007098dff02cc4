"""A sheet or a text table as rows of cells, whatever file it came from."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from ..xlsx.cells import CellValue, Formula, Position

Area = tuple[Position, Position]


class Percent(float):
    """A number that its cell shows as a percentage: 0.15 for 15%, whatever the header says."""


class UnreadableError(Exception):
    """A cell or a header whose meaning is not certain. The message gives the cause."""


@dataclass
class Grid:
    name: str  # empty for a text file
    rows: list[list[CellValue]]
    merged: list[Area] = field(default_factory=list)
    formulas: dict[Position, Formula] | None = None  # None where the format's formulas cannot be read
    recalculated: Callable[[Position], CellValue] | None = None  # raises UnreadableError
    delimiter: str = ""
    ends_abruptly: bool = False  # a text file without a last line break
    warnings: list[str] = field(default_factory=list)

    def stored(self, position: Position) -> CellValue:
        row, column = position
        inside = 0 < row <= len(self.rows) and 0 < column <= len(self.rows[row - 1])
        return self.rows[row - 1][column - 1] if inside else None

    def current(self, position: Position) -> CellValue:
        """A formula is calculated afresh, because its stored value may be stale or missing."""
        if self.formulas and self.recalculated and position in self.formulas:
            return self.recalculated(position)
        return self.stored(position)

    def store(self, position: Position, value: CellValue) -> None:
        row, column = position
        self.rows += [[] for _ in range(row - len(self.rows))]
        cells = self.rows[row - 1]
        cells += [None] * (column - len(cells))
        cells[column - 1] = value


def text_of(value: CellValue) -> str:
    """As a person reads it: without stray or invisible spaces, and 101 rather than 101.0."""
    if isinstance(value, str):
        return " ".join(re.sub("[\u200b-\u200f\ufeff]", "", value).split())
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(getattr(value, "code", value))
