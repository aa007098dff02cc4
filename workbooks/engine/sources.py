"""A workbook's formulas and names as its file holds them, and the copy of it that the engine can load."""

import html
import re
from dataclasses import dataclass

from openpyxl.formula.translate import Translator

from ..refusals import RefusedError, size_problem
from ..xlsx.cells import (
    CellValue,
    Formula,
    Position,
    SheetXml,
    address,
    attribute,
    corners,
    escape,
    positions,
)
from ..xlsx.package import Package
from ..xlsx.strings import shared_strings
from .formulas import bare_calls
from .references import Place

_FORMULA_TEXT = re.compile(r"(<(?:\w+:)?(?:f|definedName)\b[^>]*(?<!/)>)([^<]+)")
_DIMENSION = re.compile(r"<(?:\w+:)?dimension\b[^>]*/>")  # optional, and wrong in some programs' files
_MOST_SPILLED = 2_000_000
_STRICT = {
    "http://purl.oclc.org/ooxml/spreadsheetml/main": "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    "http://purl.oclc.org/ooxml/officeDocument/": "http://schemas.openxmlformats.org/officeDocument/2006/",
}


@dataclass
class Source:
    """One formula."""

    text: str
    kind: str  # empty for an ordinary one; else shared, array or dataTable
    end: Position  # of the cells that it fills
    dynamic: bool
    stored: dict[Position, CellValue]

    @property
    def is_array(self) -> bool:
        return self.kind == "array"


class Sources:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.xml = {name: SheetXml(package.text(part)) for name, part in package.sheets.items()}
        self.formulas: dict[Place, Source] = {}
        self.spilled: dict[str, list[Position]] = {name: [] for name in self.xml}  # beyond each array's first
        self.extents: dict[str, Position] = {}
        self._strings: list[str] | None = None
        for name in self.xml:
            self._read(name)
        book = list(package.xml(package.workbook).iter())
        # Programs that write formulas without calculating them set this, and may store 0 for each.
        self.was_never_calculated = any(element.get("fullCalcOnLoad") in ("1", "true") for element in book)
        self.names = {key: bare_calls(text) for key, text in package.names.items()}

    def _read(self, sheet: str) -> None:
        owners: dict[Position, Source] = {}
        rows = columns = 0
        for cell, formula in self.xml[sheet].cells_and_formulas():
            at = cell.position
            rows, columns = max(rows, at[0]), max(columns, at[1])
            if formula:
                end = (
                    corners(attribute(formula.attributes, "ref"))[1]
                    if formula.kind in ("array", "dataTable")
                    else at
                )
                dynamic = formula.kind == "array" and bool(attribute(cell.attributes, "cm"))
                owners[at] = self.formulas[sheet, at] = Source(
                    _own_text(formula, at), formula.kind, end, dynamic, {}
                )
                if end != at:
                    owners |= dict.fromkeys(self._spill(sheet, at, end), owners[at])
            if owner := owners.pop(at, None):
                owner.stored[at] = cell.value(self._shared_string)
        self.extents[sheet] = rows, columns

    def _shared_string(self, index: int) -> str:
        if self._strings is None:
            self._strings = ["".join(run.text for run in runs) for runs in shared_strings(self.package)]
        return self._strings[index]

    def _spill(self, sheet: str, first: Position, last: Position) -> list[Position]:
        if (last[0] - first[0] + 1) * (last[1] - first[1] + 1) + len(self.spilled[sheet]) > _MOST_SPILLED:
            raise RefusedError(f"the arrays of sheet {sheet} exceed the limit of {_MOST_SPILLED:,} cells")
        cells = positions(first, last)[1:]
        self.spilled[sheet] += cells
        return cells

    def engine_copy(self) -> bytes:
        """With bare function names, the usual namespaces, and no old results in the way of spills."""
        package = self.package
        texts = {package.workbook: package.text(package.workbook)}
        for name, xml in self.xml.items():
            cleared = (
                xml.with_values(dict.fromkeys(self.spilled[name]), keep_formulas=False)
                if self.spilled[name]
                else xml.text
            )
            texts[package.sheets[name]] = xml.emptied() if self._is_left_out(name) else cleared
        texts = {part: _with_bare_calls(_DIMENSION.sub("", text, 1)) for part, text in texts.items()}
        if any(namespace in texts[package.workbook] for namespace in _STRICT):
            others = (
                part for part in package.parts if part.endswith((".xml", ".rels")) and part not in texts
            )
            texts |= {part: package.text(part) for part in others}
            for strict, usual in _STRICT.items():
                texts = {part: text.replace(strict, usual) for part, text in texts.items()}
        return package.to_bytes({part: [text] for part, text in texts.items()}, compress=False)

    def _is_left_out(self, sheet: str) -> bool:
        """A sheet with a stray far cell is too large for the engine, but does no harm if nothing reads it."""
        problem = size_problem(f"sheet {sheet}", *self.extents[sheet], is_table=False)
        if not problem:
            return False
        texts = [source.text for source in self.formulas.values()] + list(self.names.values())
        mention = re.compile(re.escape(sheet.replace("'", "''")) + "'?[!:]|INDIRECT", re.IGNORECASE)
        if (
            len(self.xml) == 1
            or any(home == sheet for home, _ in self.formulas)
            or any(map(mention.search, texts))
        ):
            raise RefusedError(problem)
        return True


def _own_text(formula: Formula, position: Position) -> str:
    text = bare_calls(formula.text)
    if formula.origin in (None, position):
        return text
    assert formula.origin is not None
    try:
        return str(Translator(f"={text}", address(formula.origin)).translate_formula(address(position))[1:])
    except Exception:  # its tokenizer raises several kinds; the engine will then find the text unreadable
        return text


def _with_bare_calls(xml: str) -> str:
    return _FORMULA_TEXT.sub(lambda found: found[1] + escape(bare_calls(html.unescape(found[2]))), xml)
