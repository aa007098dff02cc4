"""Which formulas of a filled template differ from the ones that we ship."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from openpyxl.utils.cell import get_column_letter

from ...templates.model import Template
from ...templates.quantities import Units
from ..engine.formulas import same_formula
from ..layout.schedule import ROW, row_formulas
from ..layout.sheet import OneBearingSheet
from ..xlsx.cells import Position, address
from .grid import Grid, text_of
from .headers import Header

_MOST_NAMED = 25


def _report(grid: Grid, edited: Iterator[Position]) -> list[str]:
    if not grid.formulas:
        return ["it has no formulas that can be compared with ours, so only its inputs were used"]
    cells = list(map(address, sorted(edited)))
    more = f" and {len(cells) - _MOST_NAMED} more" * (len(cells) > _MOST_NAMED)
    listed = ", ".join(cells[:_MOST_NAMED]) + more
    return [f"formulas were edited in {listed}; the results use xlbearing's own"] if cells else []


@cache
def _shipped_formulas(template: Template, units: Units) -> list[tuple[str, int, int, str]]:
    """Each formula, after the label at or above it in column A, its rows below that, and its column."""
    formulas, key, offset = [], "", 0
    for row in OneBearingSheet(template, units, {}, {}).sheet.iter_rows():
        label = text_of(row[0].value)
        key, offset = (label, 0) if label else (key, offset + 1)
        formulas += [(key, offset, cell.column, cell.value[1:]) for cell in row if cell.data_type == "f"]
    return formulas


def sheet_edits(grid: Grid, template: Template, units: Units, rows: Mapping[str, int]) -> list[str]:
    """`rows` holds the row of each label in column A, so rows that the user inserted do no harm."""

    def edited() -> Iterator[Position]:
        for key, offset, column, shipped in _shipped_formulas(template, units):
            if key in rows:
                position = rows[key] + offset, column
                formula = (grid.formulas or {}).get(position)
                if formula is None or not same_formula(formula.text, shipped):
                    yield position

    return _report(grid, edited())


def schedule_edits(
    grid: Grid, template: Template, units: Units, header: Header, rows: Sequence[int]
) -> list[str]:
    def edited() -> Iterator[Position]:
        letters = {symbol: get_column_letter(c) for symbol, c in (header.inputs | header.calculated).items()}
        shipped = row_formulas(template, units, letters, header.row)
        for symbol, column in header.calculated.items():
            for row in rows:
                if (formula := (grid.formulas or {}).get((row, column))) is None:
                    if grid.stored((row, column)) is not None:
                        yield row, column
                    continue
                home = formula.origin or (row, column)
                if home[1] != column or not same_formula(
                    formula.text, shipped[symbol].replace(ROW, str(home[0]))
                ):
                    yield row, column

    return _report(grid, edited())
