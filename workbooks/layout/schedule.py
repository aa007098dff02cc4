"""The row-per-bearing layout: all of the sheet but its rows."""

from collections.abc import Sequence
from typing import Any

from openpyxl.utils.cell import get_column_letter

from ...templates.model import Template
from ...templates.quantities import Units
from ..model import verdict
from ..model.cases import Case
from ..model.columns import row_formulas, template_columns
from ..xlsx.cells import CellValue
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
SPARE_ROWS = 200  # colours, validation and ranges reach below the last bearing, for rows that the user adds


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
        put(sheet["C2"], verdict.marker(template, self.units, "schedule"), "aside", wrap=False)
        sheet.merge_cells("Q1:V2")
        put(sheet["Q1"], f"Needs: {verdict.needs(template)}", "aside")
        sheet.merge_cells("I1:P2")
        put(sheet["I1"], f"Not checked: {verdict.not_checked(template)}", "aside")
        sheet.row_dimensions[1].height = sheet.row_dimensions[2].height = 36
        widths = [max(column.width, len(column.symbol) + 4) for column in self.columns]
        for column, width in zip(self.columns, widths, strict=True):
            letter = self.letters[column.symbol]
            sheet.column_dimensions[letter].width = width
            put(sheet[f"{letter}{HEADER_ROW - 1}"], column.description, "note", align="center")
            put(sheet[f"{letter}{HEADER_ROW}"], column.header, "band", align="center")
            if column.input:
                validate(sheet, f"{letter}{FIRST_ROW}:{letter}{last + SPARE_ROWS}", column.input)
        lines = max(lines_needed(c.description, width) for c, width in zip(self.columns, widths, strict=True))
        sheet.row_dimensions[HEADER_ROW - 1].height = 11 * (lines + 1)
        sheet.row_dimensions[HEADER_ROW].height = 28

        def area(first: str, final: str = "") -> str:
            return f"{self.letters[first]}{FIRST_ROW}:{self.letters[final or first]}{last + SPARE_ROWS}"

        colour_verdicts(sheet, area("verdict"))
        colour_utilisations(sheet, area("utilisation"))
        colour_utilisations(sheet, area(f"U_{template.checks[0].symbol}", f"U_{template.checks[-1].symbol}"))
        values = list(template.values)
        strike_out(sheet, area(values[0], values[-1]), f'${self.letters["problems"]}{FIRST_ROW}<>""')
        sheet.freeze_panes = f"C{FIRST_ROW}"
        sheet.auto_filter.ref = f"A{HEADER_ROW}:{get_column_letter(len(self.columns))}{last}"
        set_up_page(sheet, self.units == "us", landscape=True, pages_wide=round(sum(widths) / 170))
        sheet.print_title_rows, sheet.print_title_cols = f"{HEADER_ROW - 1}:{HEADER_ROW}", "A:B"
