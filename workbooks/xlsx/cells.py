"""Finds and rewrites cells in a worksheet's XML, leaving every other character of it alone."""

import html
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string, get_column_letter, range_boundaries

from ...xlfuncs.declaration import CellError
from ..refusals import RefusedError
from .strings import unescaped

CellValue = float | str | bool | CellError | None
Position = tuple[int, int]  # row and column, from 1

_DATA = re.compile(r"<(\w+:|)sheetData\b[^>]*>")
_ADDRESS = re.compile(r"""\sr=["']([A-Z]{0,3})(\d+)["']""")
_VALUE_ATTRIBUTES = re.compile(r"""\s(?:t|vm)=["'][^"']*["']""")
_FORMULA = re.compile(r"<(?:\w+:)?f\b([^>]*?)(?:/>|>([^<]*)</(?:\w+:)?f>)")
_STORED = re.compile(r"<(?:\w+:)?[vt](?:\s[^>]*)?(?<!/)>([^<]*)")
_HIDDEN = re.compile(r"""\s(?:hidden=["'](?:1|true)|ht=["']0)["']""")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A
# Older readers know only these, and call the file damaged if they meet another.
_CLASSIC_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")


class Formula(NamedTuple):
    text: str  # empty where a shared formula is only referred to
    attributes: str
    origin: Position | None = None  # the cell that a shared formula's text was written for

    @property
    def kind(self) -> str:
        return attribute(self.attributes, "t")


class Cell(NamedTuple):
    position: Position
    attributes: str
    content: str
    span: tuple[int, int]

    @property
    def formula(self) -> Formula | None:
        found = _FORMULA.search(self.content)
        if found is None or not (found[2] or attribute(found[1], "t")):
            return None  # Excel puts an empty one in each cell of a volatile spill
        return Formula(html.unescape(found[2] or ""), found[1])

    def value(self, shared_string: Callable[[int], str]) -> CellValue:
        """What is stored, or None. A date that is written out in full comes back as that text."""
        kind, text = attribute(self.attributes, "t"), "".join(_STORED.findall(self.content))
        if kind in ("str", "inlineStr", "d"):
            return unescaped(html.unescape(text))
        if not text.strip():
            return None
        try:
            if kind in ("", "n"):
                return float(text)
            return (
                shared_string(int(text))
                if kind == "s"
                else CellError(text)
                if kind == "e"
                else text in ("1", "true")
            )
        except (ValueError, IndexError):
            raise RefusedError(f"the workbook is damaged at cell {address(self.position)}") from None


def shown(value: CellValue) -> str:
    """For a message."""
    if isinstance(value, float):
        return f"{value:.12g}"
    return repr(value) if isinstance(value, str) else str(getattr(value, "code", value)).upper()


def attribute(attributes: str, name: str) -> str:
    found = _attribute_pattern(name).search(attributes)
    return found[1] if found else ""


@cache
def _attribute_pattern(name: str) -> re.Pattern[str]:
    return re.compile(rf"""\s{name}=["']([^"']*)["']""")


def address(position: Position) -> str:
    return f"{get_column_letter(position[1])}{position[0]}"


def qualified(sheet: str, position: Position) -> str:
    return "'" + sheet.replace("'", "''") + "'!" + address(position)


def corners(reference: str) -> tuple[Position, Position]:
    try:
        left, top, right, bottom = map(int, range_boundaries(reference))
    except (ValueError, TypeError):
        raise RefusedError(f"the workbook is damaged: {reference!r} is not a range") from None
    return (top, left), (bottom, right)


def positions(first: Position, last: Position) -> list[Position]:
    return [(r, c) for r in range(first[0], last[0] + 1) for c in range(first[1], last[1] + 1)]


def escape(text: str) -> str:
    """For the text of an XML element. xml.sax has the same, but imports half of the web with it."""
    return html.escape(text, quote=False)


def legal_text(text: str) -> str:
    """Text that a cell can hold: control characters become U+FFFD."""
    return _NOT_XML.sub("\ufffd", text)[:32_767]


def value_xml(value: CellValue, has_formula: bool, prefix: str = "") -> tuple[str, str]:
    """The type attribute and the element that store a value."""
    if type(value) is float and math.isfinite(value):
        return "", f"<{prefix}v>{value!r}</{prefix}v>"
    if isinstance(value, str):
        text = _LOOKS_ESCAPED.sub("_x005F_", escape(legal_text(value))) if value else ""
        if not has_formula:
            p = prefix
            return ' t="inlineStr"', f'<{p}is><{p}t xml:space="preserve">{text}</{p}t></{p}is>'
        kind = ' t="str"'
    elif value is None:
        return "", ""
    elif isinstance(value, CellError):
        kind, text = ' t="e"', value.code if value.code in _CLASSIC_ERRORS else "#VALUE!"
    elif isinstance(value, bool):
        kind, text = ' t="b"', str(int(value))
    else:
        kind, text = ("", repr(float(value))) if math.isfinite(value) else (' t="e"', "#NUM!")
    return kind, f"<{prefix}v>{text}</{prefix}v>"


class Stencil(NamedTuple):
    """A sheet of our own, cut up once so that it can be filled with values many times."""

    texts: list[str]  # before each hole
    holes: list[tuple[Position, str, str]]  # each one's cell, style and formula element
    end: str

    def filled(
        self, values: Mapping[Position, CellValue], styles: Mapping[Position, int], keep_formulas: bool
    ) -> str:
        pieces: list[str] = []
        for text, (at, style, formula) in zip(self.texts, self.holes, strict=True):
            kind, stored = value_xml(values[at], keep_formulas and bool(formula))
            start = f'<c r="{address(at)}" s="{styles.get(at, style or 0)}"{kind}>'
            pieces += text, start, formula * keep_formulas, stored, "</c>"
        return "".join([*pieces, self.end])


class SheetXml:
    def __init__(self, text: str) -> None:
        data = _DATA.search(text)
        if data is None:
            raise RefusedError("a worksheet of the workbook is damaged")
        self.text, self._start = text, data.end()
        self._prefix = p = data[1]
        self._end = self._start if data[0].endswith("/>") else text.rfind(f"</{p}sheetData>")
        if self._end < 0 or not text.rstrip().endswith("worksheet>"):
            raise RefusedError("a worksheet of the workbook is damaged")
        self._tokens = re.compile(
            rf"<{p}row\b([^>]*)>|<{p}c\b([^>]*?)(?:/>|>([^<]*+(?:<(?!/?{p}c[\s>])[^<]*+)*+)</{p}c>)"
        )

    def _scan(self) -> Iterator[tuple[Position, re.Match[str]]]:
        """Cells, and in column 0 the start of each row. Addresses are optional in the format."""
        row = column = 0
        for token in self._tokens.finditer(self.text, self._start, self._end):
            given = _ADDRESS.search(token[1] or token[2] or "")
            if token[1] is not None:
                row, column = int(given[2]) if given else row + 1, 0
            else:
                column = column_index_from_string(given[1]) if given and given[1] else column + 1
            yield (row, column), token

    def cells(self) -> Iterator[Cell]:
        """The cells that hold something."""
        return (Cell(at, token[2], token[3], token.span()) for at, token in self._scan() if token[3])

    def hidden_rows(self) -> set[int]:
        """Hidden by hand, by a filter, in a closed group, or by having no height."""
        if not _HIDDEN.search(self.text, self._start, self._end):
            return set()
        return {at[0] for at, token in self._scan() if _HIDDEN.search(token[1] or "")}

    def emptied(self) -> str:
        return self.text[: self._start] + self.text[self._end :]

    def cells_and_formulas(self) -> Iterator[tuple[Cell, Formula | None]]:
        """A shared formula is given as it was written for its origin."""
        shared: dict[str, Formula] = {}
        for cell in self.cells():
            formula = cell.formula
            if formula and formula.kind == "shared":
                first = formula._replace(origin=cell.position)
                formula = shared.setdefault(attribute(formula.attributes, "si"), first)
            yield cell, formula

    def with_values(
        self,
        values: Mapping[Position, CellValue],
        array_ranges: Mapping[Position, str] | None = None,
        keep_formulas: bool = True,
    ) -> str:
        """The XML with these values stored, adding the cells that a spill has grown into."""
        p, text, done = self._prefix, self.text, 0
        pieces: list[str] = []
        waiting = sorted(values, reverse=True)
        open_row = 0

        def add_new_cells(before: Position, offset: int) -> None:
            """Write the waiting cells that come before a position, at the end of the open row or after it."""
            nonlocal done
            new = []
            while waiting and waiting[-1] < before:
                new.append(waiting.pop())
            for row in dict.fromkeys(at[0] for at in new):
                cells = "".join(
                    self._cell(f' r="{address(at)}"', "", values[at]) for at in new if at[0] == row
                )
                if row != open_row:
                    cells, cut = f'<{p}row r="{row}">{cells}</{p}row>', offset
                else:
                    cut = offset if before[0] == row else text.rfind(f"</{p}row>", 0, offset)
                pieces.extend((text[done:cut], cells))
                done = cut

        for at, token in self._scan():
            if waiting and waiting[-1] < at:
                add_new_cells(at, token.start())
            if not at[1]:
                open_row = at[0]
                if token[0].endswith("/>") and waiting and waiting[-1][0] == open_row:
                    open_row = 0  # an empty row is written anew, with its own attributes
                    pieces.append(text[done : token.end() - 2] + ">")
                    while waiting and waiting[-1][0] == at[0]:
                        new_at = waiting.pop()
                        pieces.append(self._cell(f' r="{address(new_at)}"', "", values[new_at]))
                    pieces.append(f"</{p}row>")
                    done = token.end()
            elif waiting and waiting[-1] == at:
                found = _FORMULA.search(token[3] or "") if keep_formulas else None
                formula = found[0] if found else ""
                if array_ranges and at in array_ranges:
                    formula = _attribute_pattern("ref").sub(f' ref="{array_ranges[at]}"', formula, count=1)
                pieces += text[done : token.start()], self._cell(token[2], formula, values[waiting.pop()])
                done = token.end()
        add_new_cells((2**21, 0), self._end)
        return "".join([*pieces, text[done:]])

    def stencil(self, blanks: Collection[Position]) -> "Stencil":
        """With a hole for each formula's value, and for each of the blank cells."""
        texts, holes, done = [], [], 0
        for at, token in self._scan():
            formula = _FORMULA.search(token[3] or "")
            if formula or at in blanks:
                texts.append(self.text[done : token.start()])
                holes.append((at, attribute(token[2], "s"), formula[0] if formula else ""))
                done = token.end()
        return Stencil(texts, holes, self.text[done:])

    def _cell(self, attributes: str, formula: str, value: CellValue) -> str:
        p = self._prefix
        kind, stored = value_xml(value, bool(formula), p)
        start = f"<{p}c{_VALUE_ATTRIBUTES.sub('', attributes)}{kind}"
        return f"{start}>{formula}{stored}</{p}c>" if formula or stored else f"{start}/>"
