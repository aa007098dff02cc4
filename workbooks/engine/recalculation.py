"""Recalculates any workbook, and stores the values without touching anything else in it."""

import html
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

from ...xlfuncs.declaration import FUNCTIONS, CellError
from ..files import read_bytes, replacing, require_suffix
from ..limits import RefusedError
from ..xlsx.cells import (
    CellValue,
    Formula,
    Position,
    SheetXml,
    address,
    attribute,
    corners,
    positions,
    qualified,
)
from ..xlsx.package import Package, local_name
from ..xlsx.tables import Table, tables
from .evaluator import UNEVALUATED, Engine, knows_function
from .formulas import bare_calls, calls_in, symbols_in

Place = tuple[str, Position]

_FORMULA_TEXT = re.compile(r"(<(?:\w+:)?(?:f|definedName)\b[^>]*(?<!/)>)([^<]+)")
_EXTERNAL = re.compile(r'"(?:[^"]|"")*"|(?<![\w\]])(\[\d+\])(?=[^\[\]]*!)')
_MOST_SPILLED = 2_000_000
_NOT_AVAILABLE = CellError("#N/A")


@dataclass
class _Source:
    formula: Formula
    end: Position  # of the cells that it filled when the file was saved
    dynamic: bool


class Recalculation:
    """Fresh values by sheet, and the reason for each formula that has none."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self._xml = {name: SheetXml(package.text(part)) for name, part in package.sheets.items()}
        self._sources: dict[Place, _Source] = {}
        self.values: dict[str, dict[Position, CellValue]] = defaultdict(dict)
        self.unevaluated: dict[Place, str] = {}
        self.notes: list[str] = []
        self._spills: dict[str, dict[Position, str]] = defaultdict(dict)
        self._engine = Engine(self._prepared())
        for sheet in package.sheets:
            for table in tables(package, sheet):
                self._add_table(sheet, table)
        self._find_unsupported()
        self._hold_to_their_cells()
        self._collect()

    @property
    def formula_count(self) -> int:
        return len(self._sources)

    def stored(self, keep_formulas: bool = True) -> bytes:
        changed = {
            self.package.sheets[name]: [
                self._xml[name].with_values(values, self._spills[name], keep_formulas)
            ]
            for name, values in self.values.items()
        }
        return self.package.to_bytes(changed)

    def _prepared(self) -> bytes:
        """The engine's copy: bare function names, and old results cleared out of the way of spills."""
        changed = {self.package.workbook: [_with_bare_calls(self.package.text(self.package.workbook))]}
        for name, xml in self._xml.items():
            for cell, formula in xml.checked_cells(name):
                if formula is None:
                    continue
                text, end = bare_calls(formula.text), cell.position
                if formula.kind in ("array", "dataTable"):
                    end = corners(attribute(formula.attributes, "ref"))[1]
                    self._clear_spill(name, cell.position, end)
                dynamic = formula.kind == "array" and bool(attribute(cell.attributes, "cm"))
                self._sources[name, cell.position] = _Source(formula._replace(text=text), end, dynamic)
            cleared = xml.with_values(self.values[name]) if self.values[name] else xml.text
            changed[self.package.sheets[name]] = [_with_bare_calls(cleared)]
        return self.package.to_bytes(changed, compress=False)

    def _clear_spill(self, sheet: str, first: Position, last: Position) -> None:
        size = (last[0] - first[0] + 1) * (last[1] - first[1] + 1)
        if size + len(self.values[sheet]) > _MOST_SPILLED:
            raise RefusedError(f"the arrays of sheet {sheet} exceed the limit of {_MOST_SPILLED:,} cells")
        self.values[sheet].update(dict.fromkeys(positions(first, last)[1:]))

    def _add_table(self, sheet: str, table: Table) -> None:
        """The engine does not load tables, nor follow a reference to "this row" of one."""
        self._engine.add_table(sheet, table)
        for (home, (row, column)), source in self._sources.items():
            text = source.formula.text
            if "[#This Row]" in text and table.first[0] <= row <= table.last[0]:
                for offset, header in enumerate(table.headers):
                    cell = qualified(sheet, (row, table.first[1] + offset))
                    quoted = re.sub(r"([\[\]#'])", r"'\1", header)
                    text = text.replace(f"{table.name}[[#This Row],[{quoted}]]", cell)
                source.formula = source.formula._replace(text=text)
                self._engine.set_formula(home, (row, column), text)

    def _find_unsupported(self) -> None:
        """By the formulas' text, since IFERROR would hide the engine's own complaint."""
        names = {
            element.get("name", "").upper(): bare_calls(element.text or "")
            for element in self.package.xml(self.package.workbook).iter()
            if local_name(element) == "definedName"
        }
        bad_names = {
            name: f"the engine cannot calculate the name {name}" for name in self._engine.omitted_names
        }

        def obstacle(text: str) -> str:
            if any(_EXTERNAL.findall(text)):
                return "it refers to another workbook"
            for call in sorted(calls_in(text)):
                if not call.startswith("_XLPM.") and not knows_function(call):
                    return f"the engine does not know the function {call}"
            used = {symbol.upper() for symbol in symbols_in(text)} & bad_names.keys() if bad_names else ()
            return next((bad_names[name] for name in used), "")

        while found := {
            n: why for n, text in names.items() if n not in bad_names and (why := obstacle(text))
        }:
            bad_names |= found
        for place, source in self._sources.items():
            reason = (
                "it is a data table" if source.formula.kind == "dataTable" else obstacle(source.formula.text)
            )
            if reason:
                self.unevaluated[place] = reason
                self._engine.set_formula(*place, "NA()")  # some would stop the whole calculation

    def _hold_to_their_cells(self) -> None:
        """The engine lets every formula spill. In Excel only dynamic ones do; the others keep their cells."""
        held = []
        for (sheet, first), source in self._sources.items():
            if source.dynamic or (sheet, first) in self.unevaluated:
                continue
            blocked = self._engine.value(sheet, *first) == CellError("#SPILL!")
            if blocked or self._engine.spill_end(sheet, first) != source.end:
                held.append((sheet, first, source))
        for sheet, first, source in held:
            text = source.formula.text
            if source.formula.kind != "array":
                if source.formula.kind or text.partition("(")[0] not in FUNCTIONS or text[-1] != ")":
                    self.unevaluated[sheet, first] = "it returns a range, but is not an array formula"
                    self._engine.set_formula(sheet, first, "NA()")
                    continue
                self.notes.append(f"{sheet}!{address(first)} is not an array formula, so it does not spill")
            for row, column in positions(first, source.end):
                self._engine.set_formula(
                    sheet, (row, column), _element(text, row - first[0], column - first[1])
                )

    def _collect(self) -> None:
        for place, source in self._sources.items():
            sheet, first = place
            if source.dynamic:
                source.end = self._engine.spill_end(sheet, first)
                self._spills[sheet][first] = address(first) + f":{address(source.end)}" * (
                    source.end != first
                )
            for position in positions(first, source.end):
                value = self._engine.value(sheet, *position)
                self.values[sheet][position] = 0.0 if value is None else value
                if isinstance(value, CellError) and value.code in (UNEVALUATED, "#NAME?"):
                    self.unevaluated.setdefault(
                        place, value.reason or "the engine does not know a name in it"
                    )
        waiting = list(self.unevaluated)
        while waiting:
            sheet, first = waiting.pop()
            for position in positions(first, self._sources[sheet, first].end):
                self.values[sheet][position] = _NOT_AVAILABLE
                for place in self._engine.dependents(sheet, position):
                    if place in self._sources and place not in self.unevaluated:
                        self.unevaluated[place] = f"it depends on {sheet}!{address(first)}"
                        waiting.append(place)


def recalculate_file(source: Path, target: Path) -> Recalculation:
    try:
        data = read_bytes(source)
        if source.suffix.lower() not in (".xlsx", ".xlsm"):
            raise RefusedError("only .xlsx and .xlsm workbooks can be recalculated")
        result = Recalculation(Package(data))
    except RefusedError as error:
        raise RefusedError(f"{source}: {error}") from None
    require_suffix(target, source.suffix.lower())
    with replacing(target, [source]) as file:
        file.write(result.stored())
    return result


def _element(formula: str, row: int, column: int) -> str:
    """One cell of a fixed array formula: a single row or column repeats, and beyond the result is #N/A."""
    at = f"IF(ROWS(all)=1,1,{row + 1}),IF(COLUMNS(all)=1,1,{column + 1})"
    beyond = f"OR(AND(ROWS(all)>1,ROWS(all)<={row}),AND(COLUMNS(all)>1,COLUMNS(all)<={column}))"
    return f"LET(all,{formula},IF({beyond},NA(),INDEX(all,{at})))"


def _with_bare_calls(xml: str) -> str:
    return _FORMULA_TEXT.sub(lambda found: found[1] + escape(bare_calls(html.unescape(found[2]))), xml)
