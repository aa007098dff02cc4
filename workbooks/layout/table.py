"""A workbook that is one plain table."""

from collections.abc import Sequence
from typing import Any

from openpyxl.utils.cell import get_column_letter

from ..xlsx.cells import CellValue
from .styles import put, set_up_page


def add_table(sheet: Any, table: Sequence[Sequence[CellValue]], note: str) -> None:
    """The first row is the header, and the first column holds names."""
    for row, cells in enumerate(table, 1):
        for column, cell in enumerate(cells, 1):
            look, number_format = "band" if row == 1 else "text", "@" if column == 1 else "General"
            put(sheet.cell(row, column), cell, look, number_format)
            sheet.column_dimensions[get_column_letter(column)].width = 14
    sheet.row_dimensions[1].height, sheet.freeze_panes = 52, "B2"
    put(sheet.cell(len(table) + 2, 1), note, "aside", wrap=False)
    set_up_page(sheet, landscape=True)
