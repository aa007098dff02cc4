"""Finds a schedule's header, and what each of its columns holds."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cache

from ...templates.model import Template
from ...templates.quantities import ANGLE, FORCE, LENGTH, NUMBER, STRESS, TIME
from ..model.columns import template_columns
from ..model.text import text_of
from ..refusals import RefusedError
from ..xlsx.cells import CellValue, address
from .cell_grid import SEARCHED_ROWS, Grid
from .units import fits, without_footnote

_ID_NAMES = ("id", "bearingid", "bearing", "bearingmark", "mark", "tag", "name")
_BRACKETED = re.compile(r" ?[\[({]([^\])}]*)[\])}]")
_FOOTNOTE = re.compile(r"(?:(?:see )?note ?)?(?:\d\d?|[a-f])", re.IGNORECASE)
_GREEK = dict(
    zip(
        "αβγδ∆εθλμνσφ",
        ["alpha", "beta", "gamma", "delta", "delta", "eps", "theta", "lambda", "mu", "nu", "sigma", "phi"],
        strict=True,
    )
)


def _key(text: str) -> str:
    """The same for every way to write a symbol: theta_cy, Theta cy, θ_cy, θ with a subscript, or LaTeX's."""
    plain = unicodedata.normalize("NFKC", without_footnote(text)).casefold().translate(str.maketrans(_GREEK))
    return re.sub(r"[\s_.,:*$\\-]", "", plain).replace("epsilon", "eps").replace("deltaf", "df")


@cache
def _inputs_by_key(template: Template) -> dict[str, str]:
    return {_key(symbol): symbol for symbol in template.inputs}


def split_unit(text: str) -> tuple[str, str]:
    """A header's name, and what the last of its brackets holds that is not a footnote."""
    text = re.sub(r"_\{([^}]*)\}", r"_\1", text)
    held = [inside.strip() for inside in _BRACKETED.findall(text) if not _FOOTNOTE.fullmatch(inside.strip())]
    return _BRACKETED.sub("", text).strip(), "".join(held[-1:])


def _meaning(text: str, template: Template) -> tuple[str, str] | None:
    """The input that a header names, and its unit."""
    symbols = _inputs_by_key(template)
    name, unit = split_unit(text)
    if _key(name) in symbols:
        return symbols[_key(name)], unit
    for joint in re.finditer("[ _,/]+", name if not unit and len(name) < 40 else ""):  # L_mm, or G N/mm2
        symbol, unit = symbols.get(_key(name[: joint.start()])), name[joint.end() :]
        if symbol and template.inputs[symbol].quantity.si and fits(unit, template.inputs[symbol].quantity):
            return symbol, unit
    return None


def score(row: Sequence[CellValue], template: Template) -> int:
    """How many of the template's inputs the row names."""
    meanings = (_meaning(text_of(cell), template) for cell in row if isinstance(cell, str))
    return len({meaning[0] for meaning in meanings if meaning})


@dataclass
class Header:
    row: int
    last_row: int  # of the units, if they have a row of their own
    width: int
    id_column: int | None = None
    inputs: dict[str, int] = field(default_factory=dict)  # columns, from 1
    units: dict[str, str] = field(default_factory=dict)
    calculated: dict[str, int] = field(default_factory=dict)  # where the sheet is one of ours
    carried: dict[int, str] = field(default_factory=dict)

    def misspellings(self, template: Template, ignored: Collection[str]) -> dict[str, str]:
        """The user's headers that look like an input which has no column, by that input."""
        absent = {_key(symbol): symbol for symbol in template.inputs if symbol not in self.inputs}
        innocent = {_key(split_unit(name)[0]) for name in (*template.values, *ignored)}
        found = {}
        for text in self.carried.values():
            key = _key(split_unit(text)[0])
            anagrams = [other for other in absent if len(key) > 2 and sorted(other) == sorted(key)]
            for close in (
                [] if key in innocent else anagrams or difflib.get_close_matches(key, absent, 1, 0.79)
            ):
                found[absent[close]] = text
        return found


def find_header(grid: Grid, template: Template) -> Header | None:
    scores = [score(row, template) for row in grid.rows[:SEARCHED_ROWS]]
    if max(scores, default=0) < 3:
        return None
    # The first row that comes close: a fuller header further down must not hide the table above it.
    row = next(number for number, found in enumerate(scores, 1) if found >= max(3, 0.6 * max(scores)))
    width = max(len(cells) for cells in grid.rows) if not grid.delimiter else len(grid.rows[row - 1])
    texts = {column: _header_text(grid, row, column, template) for column in range(1, width + 1)}
    header = Header(row, row, width)
    names = {column: _key(split_unit(text)[0]) for column, text in texts.items()}
    header.id_column = next((c for name in _ID_NAMES for c in texts if names[c] == name), None)
    is_ours = {"verdict", "governing", "utilisation"} <= set(names.values())
    outputs = {c.symbol for c in template_columns(template, "si") if c.formula} if is_ours else set()

    for column, text in sorted(texts.items(), key=lambda item: split_unit(item[1])[0] not in template.inputs):
        name, meaning = split_unit(text)[0], _meaning(text, template)
        if name in outputs and not text.endswith("(yours)"):
            header.calculated[name] = column
        elif meaning and meaning[0] not in header.inputs:
            header.inputs[meaning[0]], header.units[meaning[0]] = column, meaning[1]
        elif meaning and not (name != meaning[0] == name.swapcase()):  # N beside n is another quantity
            cells = " and ".join(address((row, c)) for c in sorted((header.inputs[meaning[0]], column)))
            raise RefusedError(f"cells {cells} both name {meaning[0]}: rename one")
        elif column != header.id_column and (
            text or any(grid.stored((r, column)) is not None for r in range(row, len(grid.rows) + 1))
        ):
            header.carried[column] = text
    header.carried = dict(sorted(header.carried.items()))
    _read_units_row(grid, header, template)
    return header


def _header_text(grid: Grid, row: int, column: int, template: Template) -> str:
    """In a header of two rows, a name that is merged down both is stored in the upper one."""
    if text := text_of(grid.stored((row, column))):
        return text
    above = text_of(grid.stored((row - 1, column)))
    merged = any(first == (row - 1, column) and last[0] >= row for first, last in grid.merged)
    return above if merged or _key(above) in _ID_NAMES or _meaning(above, template) else ""


def _read_units_row(grid: Grid, header: Header, template: Template) -> None:
    row = next((r for r in range(header.row + 1, len(grid.rows) + 1) if any(grid.rows[r - 1])), 0)
    found = {}
    for symbol, column in header.inputs.items():
        spans = (first for first, last in grid.merged if first[0] == row and first[1] <= column <= last[1])
        text = text_of(grid.stored(next(spans, (row, column))))
        found[symbol] = split_unit(text)[1] or text.strip("[]()")
    numeric = [text for symbol, text in found.items() if text and not template.inputs[symbol].choices]
    if any(re.match(r"[-+−.,]*\d", text) and text != "1" for text in numeric):
        return
    if not any(fits(text, kind) for text in numeric for kind in (LENGTH, FORCE, STRESS, ANGLE, TIME, NUMBER)):
        return
    header.last_row = row
    for symbol, unit in found.items():
        if header.units[symbol] and unit.strip("-–") and _key(unit) != _key(header.units[symbol]):
            raise RefusedError(
                f"{symbol} is in {header.units[symbol]} by row {header.row}, but in {unit} by row {row}"
            )
        header.units[symbol] = header.units[symbol] or unit.strip("-–")
