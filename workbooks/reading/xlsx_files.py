"""The sheets of an .xlsx or .xlsm workbook, as grids."""

import re
from functools import cache, cached_property

from defusedxml import ElementTree
from openpyxl.styles.numbers import BUILTIN_FORMATS

from ..engine.recalculation import Recalculation
from ..engine.references import parse_area
from ..refusals import MOST_COLUMNS, RefusedError, size_problem
from ..xlsx.cells import Cell, CellValue, Formula, Position, SheetXml, attribute, corners, positions
from ..xlsx.package import Package, local_name
from ..xlsx.strings import Font, Run, font_of, runs_of, shared_strings
from .appearance import seen_number, seen_text
from .cell_grid import SEARCHED_ROWS, Calculated, Grid

_IN_RUNS = re.compile(r"<(?:\w+:)?rP[rh]\b")
_PLAIN = "General", Font()
_LOCAL_DATES = dict.fromkeys([*range(27, 37), *range(50, 59), *range(71, 82)], "yyyy-mm-dd")


class XlsxFile:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._strings = shared_strings(package)
        self._styles = _styles(package)
        self._seen_string = cache(lambda index, font: seen_text(self._strings[index], font))

    def grids(self) -> list[Grid]:
        book = self._package.xml(self._package.workbook).iter()
        hidden = {
            e.get("name") for e in book if local_name(e) == "sheet" and e.get("state", "visible") != "visible"
        }
        return [self._grid(name, name in hidden) for name in self._package.sheets]

    @cached_property
    def _recalculation(self) -> Recalculation | str:
        """Needed only when an input is a formula. If the engine refuses the workbook, this is the reason."""
        try:
            return Recalculation(self._package)
        except RefusedError as error:
            return str(error)

    def _grid(self, name: str, is_hidden: bool) -> Grid:
        xml = SheetXml(self._package.text(self._package.sheets[name]))
        formulas: dict[Position, Formula] = {}
        formats: dict[Position, str] = {}

        def calculated(position: Position) -> Calculated:
            result = self._recalculation
            if isinstance(result, str):
                return Calculated.refused(result, grid.stored(position))
            value = seen_number(result.values[name].get(position), formats.get(position, "General"))
            return Calculated(value, result.finding(name, position))

        grid = Grid(name, [], formulas=formulas, recalculated=calculated, is_hidden=is_hidden)
        rows = columns = 0
        for cell, formula in xml.cells_and_formulas():
            at = last = cell.position
            if formula and formula.kind == "array":
                last = corners(attribute(formula.attributes, "ref"))[1]
            if last[0] > rows or last[1] > columns:
                rows, columns = max(rows, last[0]), max(columns, last[1])
                grid.too_large = size_problem("it", rows, columns)
            if grid.too_large and (last[0] > SEARCHED_ROWS or last[1] > MOST_COLUMNS):
                continue  # enough is kept to tell whether the sheet holds bearings
            number_format, font = self._styles.get(attribute(cell.attributes, "s") or "0", _PLAIN)
            if formula:
                formulas |= dict.fromkeys(positions(at, last), formula)
            if at in formulas and number_format != "General":
                formats[at] = number_format
            value, is_struck = self._seen(cell, font)
            if value is not None:
                grid.store(at, seen_number(value, number_format))
            if is_struck:
                grid.struck.add(at)
        for (scope, defined), text in sorted(self._package.names.items(), key=lambda item: bool(item[0][0])):
            area = parse_area(text, "")
            if scope in (None, name) and area and area.is_cell and area.sheet == name:
                grid.names[defined] = area.first
        grid.hidden_rows = xml.hidden_rows()
        grid.merged = [corners(attribute(tag, "ref")) for tag in re.findall(r"mergeCell\s[^>]*>", xml.text)]
        return grid

    def _seen(self, cell: Cell, font: Font) -> tuple[CellValue, bool]:
        is_struck = font.struck

        def shared(index: int) -> str:
            nonlocal is_struck
            text: str
            text, is_struck = self._seen_string(index, font)
            return text

        if _IN_RUNS.search(cell.content):  # an inline string, with fonts or a guide to its pronunciation
            value: CellValue
            value, is_struck = seen_text(_inline_runs(cell), font)
        else:
            value = cell.value(shared)
        return None if isinstance(value, str) and not value.strip() else value, is_struck


def _inline_runs(cell: Cell) -> list[Run]:
    content = re.sub(r"(</?)\w+:", r"\1", cell.content)
    return [run for item in ElementTree.fromstring(f"<c>{content}</c>") for run in runs_of(item)]


def _styles(package: Package) -> dict[str, tuple[str, Font]]:
    """The number format and the font of each style."""
    part = package.workbook_part("styles")
    groups = {local_name(group): group for group in (() if part is None else part)}
    formats = {str(key): code for key, code in (BUILTIN_FORMATS | _LOCAL_DATES).items()}
    formats |= {item.get("numFmtId", ""): item.get("formatCode", "") for item in groups.get("numFmts", ())}
    fonts = {str(index): font_of(font) for index, font in enumerate(groups.get("fonts", ()))}
    return {
        str(index): (
            formats.get(style.get("numFmtId", ""), "General"),
            fonts.get(style.get("fontId", ""), Font()),
        )
        for index, style in enumerate(groups.get("cellXfs", ()))
    }
