"""Workbooks as grids.

calamine reads the values, but shows an error cell as blank and hides percentage formats. Either would be
misread silently, so each format is also scanned for them, and for its size before calamine allocates it.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook, PasswordError

from ...xlfuncs.declaration import CellError
from ..engine.recalculation import Recalculation
from ..limits import RefusedError, require_size
from ..xlsx.cells import CellValue, Formula, Position, SheetXml, attribute, corners, positions
from ..xlsx.package import ENCRYPTED, OLE_SIGNATURE, Package, local_name, refuse_encrypted
from .grid import Area, Grid, Percent, UnreadableError

_DAMAGED = "the file is truncated or damaged"


@dataclass
class _Marks:
    errors: dict[Position, str] = field(default_factory=dict)
    percentages: list[Position] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    formulas: dict[Position, Formula] | None = None


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", OLE_SIGNATURE))


def spreadsheet_grids(data: bytes) -> list[Grid]:
    refuse_encrypted(data)
    package = None if data.startswith(OLE_SIGNATURE) else Package(data)
    if package is None:
        marks = _xls_marks(data)
    else:
        marks = _ods_marks(package) if "content.xml" in package.parts else _xlsx_marks(package)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in marks}
    except PasswordError:
        raise RefusedError(ENCRYPTED) from None
    except Exception:  # calamine's errors include plain ones from its readers
        raise RefusedError(_DAMAGED) from None

    @cache
    def recalculation() -> Recalculation:
        assert package is not None
        return Recalculation(package)

    def recalculated(sheet: str, percentages: set[Position], position: Position) -> CellValue:
        value = recalculation().values[sheet].get(position)
        if reason := recalculation().unevaluated.get((sheet, position)):
            raise UnreadableError(f"its formula cannot be calculated: {reason}")
        return Percent(value) if isinstance(value, float) and position in percentages else value

    grids = []
    for name, found in marks.items():
        rows = [[_plain(value) for value in row] for row in sheets[name]]
        grid = Grid(
            name, rows, found.merged, found.formulas, partial(recalculated, name, set(found.percentages))
        )
        for position, code in found.errors.items():
            grid.store(position, CellError(code))
        for position in found.percentages:
            if isinstance(value := grid.stored(position), float):
                grid.store(position, Percent(value))
        grids.append(grid)
    return grids


def _plain(value: Any) -> CellValue:
    if isinstance(value, float | bool):
        return value
    if isinstance(value, int):
        return float(value)
    text = str(value)  # a date becomes text, which no number is ever read from
    return text if text.strip() else None


def _is_percentage(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def _percentage_styles(package: Package) -> set[str]:
    part = dict(package.related(package.workbook).values()).get("styles")
    groups = {local_name(group): group for group in (package.xml(part) if part else ())}
    custom = groups.get("numFmts", ())
    formats = {"9", "10"} | {f.get("numFmtId") for f in custom if _is_percentage(f.get("formatCode", ""))}
    return {str(i) for i, style in enumerate(groups.get("cellXfs", ())) if style.get("numFmtId") in formats}


def _xlsx_marks(package: Package) -> dict[str, _Marks]:
    styles, marks = _percentage_styles(package), {}
    for name, part in package.sheets.items():
        xml, formulas = SheetXml(package.text(part)), dict[Position, Formula]()
        found = marks[name] = _Marks(formulas=formulas)
        for cell, formula in xml.checked_cells(name):
            if formula:
                if formula.kind == "array":
                    area = corners(attribute(formula.attributes, "ref"))
                    require_size(f"sheet {name}", *area[1])
                    formulas |= dict.fromkeys(positions(*area), formula)
                formulas[cell.position] = formula
            if attribute(cell.attributes, "t") == "e":
                found.errors[cell.position] = "#" + cell.content.partition("v>#")[2].partition("<")[0]
            if styles and attribute(cell.attributes, "s") in styles:
                found.percentages.append(cell.position)
        found.merged = [corners(attribute(tag, "ref")) for tag in re.findall(r"mergeCell\s[^>]*>", xml.text)]
    return marks


def _xls_marks(data: bytes) -> dict[str, _Marks]:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception as error:  # xlrd lets its parsers' own exceptions through
        raise RefusedError(ENCRYPTED if "encrypted" in str(error) else _DAMAGED) from None
    formats = {index: book.format_map.get(xf.format_key) for index, xf in enumerate(book.xf_list)}
    marks = {}
    for sheet in book.sheets():
        found = marks[sheet.name] = _Marks()
        found.merged = [
            ((top + 1, left + 1), (bottom, right)) for top, bottom, left, right in sheet.merged_cells
        ]
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row), 1):
                number_format = formats.get(cell.xf_index)
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    found.errors[row + 1, column] = xlrd.error_text_from_code.get(cell.value, "#N/A")
                elif number_format and _is_percentage(number_format.format_str or ""):
                    found.percentages.append((row + 1, column))
    return marks


def _ods_rows(package: Package) -> Iterator[tuple[str, Element]]:
    name = ""
    for event, element in ElementTree.iterparse(io.BytesIO(package.parts["content.xml"]), ("start", "end")):
        if event == "start" and local_name(element) == "table":
            name = _ods_attributes(element).get("name", "")
        elif event == "end" and local_name(element) == "table-row":
            yield name, element
            element.clear()


def _ods_attributes(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _ods_marks(package: Package) -> dict[str, _Marks]:
    marks: dict[str, _Marks] = {}
    row = widest = 1
    try:
        for name, element in _ods_rows(package):
            if name not in marks:
                marks[name], row, widest = _Marks(), 1, 1
            found, column = marks[name], 1
            last_row = row + int(_ods_attributes(element).get("number-rows-repeated", 1)) - 1
            for cell in element:
                given = _ods_attributes(cell)
                last = last_row, column + int(given.get("number-columns-repeated", 1)) - 1
                if kind := given.get("value-type"):
                    widest = max(widest, last[1])
                    require_size(f"sheet {name}", last_row, widest)
                    if kind == "error":
                        found.errors |= dict.fromkeys(
                            positions((row, column), last), "".join(cell.itertext())
                        )
                    elif kind == "percentage":
                        found.percentages += positions((row, column), last)
                    down, across = (int(given.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
                    if down * across > 1:
                        found.merged.append(((row, column), (row + down - 1, column + across - 1)))
                column = last[1] + 1
            row = last_row + 1
    except (ParseError, ValueError):
        raise RefusedError(_DAMAGED) from None
    return marks
