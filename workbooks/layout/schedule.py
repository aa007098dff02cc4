"""The row-per-bearing layout: its columns, their formulas, and all of the sheet but its rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.utils.cell import get_column_letter

from ...templates.model import Input, Template
from ...templates.quantities import RATIO, Units
from .. import calculation
from ..cases import Case
from ..engine.formulas import substitute
from ..xlsx.cells import CellValue
from .sheet import axis_label
from .styles import (
    colour_utilisations,
    colour_verdicts,
    lines_needed,
    put,
    set_up_page,
    strike_out,
    validate,
)

SHEET = "Schedule"
HEADER_ROW = 4
FIRST_ROW = HEADER_ROW + 1
ROW = "\0"  # stands for the row's number in a formula
_SPARE_ROWS = 200  # colours and validation reach below the last bearing, for rows that the user adds


@dataclass(frozen=True)
class Column:
    symbol: str
    header: str
    description: str
    formula: str = ""
    number_format: str = "General"
    input: Input | None = None
    width: float = 11
    align: str = "right"


def template_columns(template: Template, units: Units, carried: Sequence[str] = ()) -> list[Column]:
    outcomes = calculation.outcome_formulas(template, units)
    outcomes["input_problems"] = "&".join(map(calculation.input_problem, template.inputs.values()))

    def outcome(symbol: str, description: str, width: float) -> Column:
        return Column(symbol, symbol, description, outcomes[symbol], "0.000", width=width, align="left")

    columns = [
        Column("id", "id", "Bearing; rows with one id are its load cases", width=18, align="left"),
        outcome("verdict", "Verdict", 10),
        outcome("utilisation", "Largest utilisation", 12),
        outcome("governing", "Governing check", 17),
        outcome("changed_limits", "Limits and factors that differ from their defaults", 24),
    ]
    for symbol, item in template.inputs.items():
        columns.append(
            Column(
                symbol,
                axis_label(symbol, item.quantity, units),
                item.description,
                "",
                item.quantity.format(units),
                item,
            )
        )
    for check in template.checks:
        formula = calculation.utilisation(check, check.demand, check.capacity)
        description = f"{check.description}: {check.clause} ({check.basis})"
        columns.append(
            Column(f"U_{check.symbol}", f"U_{check.symbol}", description, formula, RATIO.si_format)
        )
    values = [
        (v, symbol, v.description, calculation.value_formula(v)) for symbol, v in template.values.items()
    ]
    if template.beside_in_schedule:
        for v in (value for value in template.values.values() if value.beside):
            symbol = calculation.beside_symbol(template, v)
            values.append((v, symbol, f"{v.description}, {template.beside}", v.beside))
    for value, symbol, description, formula in values:
        header = axis_label(symbol, value.quantity, units)
        columns.append(Column(symbol, header, description, formula, value.quantity.format(units)))
    columns += [
        outcome("reason", "Why the row cannot be checked", 50),
        outcome("warnings", "Warnings", 50),
        outcome("problems", "Workings", 12),
        outcome("input_problems", "Workings", 16),
    ]
    taken = {column.header.casefold() for column in columns}
    own = [
        Column(
            f"own {index}",
            header + " (yours)" * (header.casefold() in taken),
            "Carried over",
            width=16,
            align="left",
        )
        for index, header in enumerate(carried)
    ]
    end_of_inputs = 5 + len(template.inputs)
    return columns[:end_of_inputs] + own + columns[end_of_inputs:]


def row_formulas(
    template: Template, units: Units, letters: Mapping[str, str], header_row: int
) -> dict[str, str]:
    """Each calculated column's formula, in references to the columns at these letters."""

    def span(symbols: list[str], row: str, fixed: str = "") -> str:
        return ":".join(f"{fixed}{letters.get(symbol, '#REF!')}{row}" for symbol in (symbols[0], symbols[-1]))

    checks = [f"U_{check.symbol}" for check in template.checks]
    references = {symbol: f"{letter}{ROW}" for symbol, letter in letters.items()}
    references |= {constant.symbol: f"{constant.value_in(units):.15g}" for constant in template.constants}
    references["all_values"] = span(list(template.values), ROW)
    references["all_utilisations"] = span(checks, ROW)
    references["structural_utilisations"] = span(checks[: len(template.structural_checks)], ROW)
    references["all_checks"] = span(checks, f"${header_row}", "$")
    return {
        c.symbol: substitute(c.formula, references) for c in template_columns(template, units) if c.formula
    }


class ScheduleLayout:
    def __init__(self, template: Template, units: Units, carried: Sequence[str] = ()) -> None:
        self.template, self.units = template, units
        self.columns = template_columns(template, units, carried)
        self.index = {column.symbol: index for index, column in enumerate(self.columns)}
        self.letters = {symbol: get_column_letter(index + 1) for symbol, index in self.index.items()}
        self.formulas = row_formulas(template, units, self.letters, HEADER_ROW)

    def given(self, case: Case) -> dict[str, CellValue]:
        """The cells of a case's row that are not calculated."""
        return {"id": case.id, **case.inputs, **{f"own {i}": value for i, value in enumerate(case.carried)}}

    def add_sheet(self, sheet: Any, rows: int) -> None:
        """Everything but the bearings."""
        template, last = self.template, HEADER_ROW + rows
        # Columns A and B repeat on every printed page, so no text may run out of them.
        sheet.merge_cells("A1:B2")
        put(sheet["A1"], f"{template.edition}. Compared with: {template.compared_with}", "aside")
        put(sheet["C1"], template.title, "title", wrap=False)
        put(sheet["C2"], calculation.marker(template, self.units, "schedule"), "aside", wrap=False)
        sheet.merge_cells("I1:P2")
        put(sheet["I1"], f"Not checked: {calculation.not_checked(template)}", "aside")
        sheet.row_dimensions[1].height = sheet.row_dimensions[2].height = 36
        widths = [max(column.width, len(column.symbol) + 4) for column in self.columns]
        for column, width in zip(self.columns, widths, strict=True):
            letter = self.letters[column.symbol]
            sheet.column_dimensions[letter].width = width
            put(sheet[f"{letter}{HEADER_ROW - 1}"], column.description, "note", align="center")
            put(sheet[f"{letter}{HEADER_ROW}"], column.header, "band", align="center")
            if column.input:
                validate(sheet, f"{letter}{FIRST_ROW}:{letter}{last + _SPARE_ROWS}", column.input)
        lines = max(lines_needed(c.description, width) for c, width in zip(self.columns, widths, strict=True))
        sheet.row_dimensions[HEADER_ROW - 1].height = 11 * (lines + 1)
        sheet.row_dimensions[HEADER_ROW].height = 28

        def area(first: str, final: str = "") -> str:
            return f"{self.letters[first]}{FIRST_ROW}:{self.letters[final or first]}{last + _SPARE_ROWS}"

        colour_verdicts(sheet, area("verdict"))
        colour_utilisations(sheet, area("utilisation"))
        colour_utilisations(sheet, area(f"U_{template.checks[0].symbol}", f"U_{template.checks[-1].symbol}"))
        values = list(template.values)
        strike_out(sheet, area(values[0], values[-1]), f'${self.letters["problems"]}{FIRST_ROW}<>""')
        sheet.freeze_panes = f"C{FIRST_ROW}"
        sheet.auto_filter.ref = f"A{HEADER_ROW}:{get_column_letter(len(self.columns))}{last}"
        set_up_page(sheet, self.units == "us", landscape=True, pages_wide=round(sum(widths) / 170))
        sheet.print_title_rows, sheet.print_title_cols = f"{HEADER_ROW - 1}:{HEADER_ROW}", "A:B"
