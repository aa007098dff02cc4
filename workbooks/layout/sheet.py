"""The one-bearing sheet: a design check laid out as a hand calculation.

Every formula on it is written in defined names, and every row that has one is keyed by column A.
"""

import re
from collections.abc import Mapping

from openpyxl.styles import Alignment
from openpyxl.worksheet.pagebreak import Break

from ...templates.model import Check, Input, Template, Value
from ...templates.quantities import Units
from ..model import verdict
from ..model.cases import HEADING
from ..model.named_cells import named_formulas
from ..xlsx.cells import CellValue, Position
from . import charts
from .chart_data import DATA_SHEET, ChartData
from .styles import (
    Formula,
    colour_utilisations,
    colour_verdicts,
    define,
    is_long,
    lines_needed,
    merge,
    new_workbook,
    put,
    set_up_page,
    strike_out,
    validate,
)

SHEET = "Check"
_WIDTHS = dict(zip("ABCDEFGH", (16, 26, 34, 10.5, 10.5, 10, 10.5, 7.5), strict=True))
_LINE = 12.0  # points
_CHART_ROWS = 22
_PAGE = 920.0  # points of rows that fit on Letter, the shorter paper, at this width


class OneBearingSheet:
    """Without inputs: they go into its XML later, so that one layout serves any number of bearings."""

    def __init__(self, template: Template, units: Units) -> None:
        self.template, self.units = template, units
        self.workbook = new_workbook(SHEET)
        self.sheet = self.workbook.active
        self.named: dict[str, Position] = {}
        self._row = 0
        self._keep_with_next: set[int] = set()
        self._formulas = named_formulas(template, units)
        self.rounded_styles: dict[str, int] = {}  # for an input with too many digits to show
        for column, width in _WIDTHS.items():
            self.sheet.column_dimensions[column].width = width

        self._heading()
        self._band("Inputs", {"D": "Value", "E": "Unit"})
        for title, items in (*template.input_groups.items(), ("Limits and factors", template.limits)):
            self._group(title)
            for item in items:
                self._input(item)
        self._values()
        self._checks()
        self._charts()
        self._workings()
        set_up_page(self.sheet, letter=units == "us")
        self._break_pages()

    def _next_row(self, lines: float = 1) -> None:
        self._row += 1
        self.sheet.row_dimensions[self._row].height = _LINE * lines + 2

    def _put(
        self,
        span: str,
        value: CellValue,
        look: str = "text",
        number_format: str = "General",
        align: str = "left",
        name: str = "",
    ) -> None:
        """Fill a column, or a span such as "BC", of the current row; the row grows to fit plain text.

        A cell with the name of a formula gets that formula.
        """
        value = Formula(self._formulas[name]) if name in self._formulas else value
        columns = [column for column in _WIDTHS if span[0] <= column <= span[-1]]
        if span[0] in "EG" and align == "left":  # these follow a column of numbers
            align = "left indented"
        cell = put(self.sheet[f"{span[0]}{self._row}"], value, look, number_format, align)
        if len(columns) > 1:
            merge(self.sheet, f"{span[0]}{self._row}:{span[-1]}{self._row}")
        if isinstance(value, str) and not isinstance(value, Formula):
            row = self.sheet.row_dimensions[self._row]
            lines = lines_needed(value, sum(_WIDTHS[column] for column in columns))
            row.height = min(max(row.height, _LINE * lines + 2), 400)
        if name:
            define(self.sheet, name, cell.coordinate)
            self.named[name] = cell.row, cell.column

    def _band(self, title: str, headers: Mapping[str, str]) -> None:
        self._next_row(0.5)
        self._next_row()
        self._put("AB", title, "band")
        for column in "CDEFGH":
            self._put(column, headers.get(column), "band", align="right" if column in "DF" else "left")
        self._keep_with_next.add(self._row)

    def _group(self, title: str) -> None:
        self._next_row()
        self._put("AH", title, "group")
        self._keep_with_next.add(self._row)

    def _outcome(self, span: str, name: str, look: str, number_format: str = "General") -> None:
        self._put(span, None, look, number_format, name=name)

    def _heading(self) -> None:
        self._next_row(2)
        self._put("AH", self.template.title, "title")
        for label, name in HEADING.items():
            self._next_row(1.2)
            self._put("A", label, "strong")
            self._put("BC", None, "input", "@", name=name)
        self._next_row(0.5)
        self._next_row(2)
        self._put("A", "Verdict", "strong")
        self._outcome("B", "verdict", "verdict")
        colour_verdicts(self.sheet, f"B{self._row}")
        self._next_row()
        self._put("A", "Governing check", "strong")
        self._outcome("B", "governing", "strong")
        self._put("C", "Utilisation", "strong", align="right")
        self._put("D", None, "strong", "0.000", "right", "utilisation")
        for label, name in (
            ("Changed limits", "changed_limits"),
            ("Errors", "reason"),
            ("Warnings", "warnings"),
        ):
            self._next_row(2.5)
            self._put("A", label, "strong")
            self._outcome("BH", name, "alert")
        for label, text in (
            ("Not checked", verdict.not_checked(self.template)),
            ("Needs", verdict.needs(self.template)),
            ("Edition", self.template.edition),
            ("Compared with", self.template.compared_with),
            ("Made by", verdict.marker(self.template, self.units, "sheet")),
        ):
            self._next_row()
            self._put("A", label, "note")
            self._put("BH", text, "note")

    def _input(self, item: Input) -> None:
        self._next_row()
        self._put("A", item.symbol, "strong")
        self._put("BC", item.description)
        self._put("D", None, "input", item.quantity.format(self.units), "right", item.symbol)
        self.rounded_styles[item.symbol] = self.sheet[f"D{self._row}"].style_id
        self.sheet[f"D{self._row}"].number_format = "General"
        self._put("E", item.quantity.unit(self.units))
        self._put("FH", None, "alert", name=f"status_{item.symbol}")
        self.sheet[f"F{self._row}"].alignment = Alignment(vertical="center", shrink_to_fit=True)
        validate(self.sheet, f"D{self._row}", item)

    def _values(self) -> None:
        has_beside = any(value.beside for value in self.template.values.values())
        beside = self.template.beside.capitalize() if has_beside else ""
        self._band("Calculation", {"C": "Formula", "D": "Value", "E": "Unit", "F": beside, "G": "Source"})
        if has_beside:
            self._next_row()
            self._put(
                "AH", f"The column {beside} is for information: the verdict does not depend on it.", "note"
            )
            self._keep_with_next.add(self._row)
        for constant in self.template.constants:
            self._next_row()
            self._put("A", constant.symbol, "strong")
            self._put("BC", constant.description)
            number = constant.value_in(self.units)
            self._put(
                "D",
                None,
                "text",
                "0.00" if is_long(number) else "General",
                "right",
                constant.symbol,
            )
            self._put("EH", None)
        first = self._row + 1
        for title, values in self.template.value_groups.items():
            self._group(title)
            for value in values:
                self._value(value)
        define(self.sheet, "all_values", f"D{first}:D{self._row}")
        self._first_value_row = first

    def _value(self, value: Value) -> None:
        formula, number_format = verdict.value_formula(value), value.quantity.format(self.units)
        self._next_row()
        self._put("A", value.symbol, "strong")
        self._put("B", value.description)
        self._put("C", _readable(formula), "formula")
        self._put("D", None, "text", number_format, "right", value.symbol)
        self._put("E", value.quantity.unit(self.units))
        name = verdict.beside_symbol(self.template, value) if value.beside else ""
        self._put("F", None, "note", number_format, "right", name)
        self._put("GH", value.clause, "note")

    def _checks(self) -> None:
        headers = {"C": "Demand ≤ capacity", "D": "Demand", "E": "Unit", "F": "Capacity", "G": "Utilisation"}
        self._band("Checks", headers | {"H": "Result"})
        first = self._row + 1
        structural = self.template.structural_checks
        for check in structural:
            self._check(check)
        define(self.sheet, "structural_utilisations", f"G{first}:G{self._row}")
        for index, check in enumerate(self.template.checks[len(structural) :]):
            if not index:
                self._group("Detailing and scope: these govern only when they fail")
            self._check(check)
        define(self.sheet, "all_checks", f"A{first}:A{self._row}")
        define(self.sheet, "all_utilisations", f"G{first}:G{self._row}")
        colour_utilisations(self.sheet, f"G{first}:G{self._row}")
        colour_verdicts(self.sheet, f"H{first}:H{self._row}")
        # Formulas read a missing input as zero, so what they give must not look like a result.
        for column in "DF":
            area = f"{column}{self._first_value_row}:{column}{self._row}"
            strike_out(self.sheet, area, f'AND(problems<>"",ISNUMBER({column}{self._first_value_row}))')

    def _check(self, check: Check) -> None:
        demand, capacity, used, result = (
            f"{p}_{check.symbol}" for p in ("demand", "capacity", "U", "result")
        )
        number_format = check.quantity.format(self.units)
        shown = f"{check.demand} {'<' if check.strict else '≤'} {check.capacity}"
        self._next_row()
        self._keep_with_next.add(self._row)
        self._put("A", check.symbol, "lead")
        self._put("B", check.description, "plain")
        self._put("C", _readable(shown + (f", if {check.when}" if check.when else "")), "aside")
        self._put(
            "D",
            None,
            "plain",
            number_format,
            "right",
            demand,
        )
        self._put("E", check.quantity.unit(self.units), "plain")
        self._put(
            "F",
            None,
            "plain",
            number_format,
            "right",
            capacity,
        )
        self._put("G", None, "plain", "0.000", "right", used)
        self._put(
            "H",
            None,
            "lead",
            align="center",
            name=result,
        )
        self._next_row(0.9)
        self._put("A", None, "note")
        self._put("B", f"{check.clause} ({check.basis})", "note")
        self._put("CH", Formula(f'IF({result}="FAIL","{check.advice}","")'), "alert")

    def _charts(self) -> None:
        data = ChartData(self.workbook.create_sheet(DATA_SHEET), self.units)
        made = [data.curve(curve) for curve in self.template.curves]
        self._next_row(0.5)
        self._keep_with_next.add(self._row)
        top = self._row + 1
        for _ in range(_CHART_ROWS):
            self._next_row()
            self._keep_with_next.add(self._row)
        self._keep_with_next.remove(self._row)
        if len(made) == 1:
            made.insert(0, data.utilisations(self.template))
        charts.place(self.sheet, made[0], (top, 1), (self._row, 3), (0, _WIDTHS["C"] / 2))
        charts.place(self.sheet, made[1], (top, 3), (self._row, 8), (_WIDTHS["C"] / 2 + 1, _WIDTHS["H"] - 1))
        self.sheet.print_area = f"A1:H{self._row}"

    def _workings(self) -> None:
        self._band("Workings (not printed)", {})
        for name in ("input_problems", "problems"):
            self._next_row(4)
            self._put("A", name, "note")
            self._put("BH", None, "note", name=name)

    def _break_pages(self) -> None:
        """Before a heading, never within a check or a chart; and short enough for A4 and Letter alike."""
        used = block = 0.0
        block_start = 1
        for row in range(1, self.named["input_problems"][0] - 2):
            block += self.sheet.row_dimensions[row].height
            if row not in self._keep_with_next:
                if used + block > _PAGE:
                    self.sheet.row_breaks.append(Break(block_start - 1))
                    used = 0.0
                used, block, block_start = used + block, 0.0, row + 1


def _readable(formula: str) -> str:
    """With spaces where a long formula may wrap."""
    return re.sub(r"(?<=[\w)])([-+])", r" \1 ", re.sub(", ?", ", ", formula))
