"""A workbook that is one plain table."""

from collections.abc import Sequence
from typing import Any

from openpyxl.utils.cell import get_column_letter

from ..xlsx.cells import CellValue
from .styles import put, set_up_page


def add_table(sheet: Any, table: Sequence[Sequence[CellValue]], note: str, title: str = "") -> None:
    """The first row is the header, and the first column holds names."""
    top = 3 if title else 1
    put(sheet["A1"], title, "title", wrap=False)
    for row, cells in enumerate(table, top):
        for column, cell in enumerate(cells, 1):
            look, number_format = "band" if row == top else "text", "@" if column == 1 else "General"
            put(sheet.cell(row, column), cell, look, number_format)
            sheet.column_dimensions[get_column_letter(column)].width = 14
    sheet.row_dimensions[top].height, sheet.freeze_panes = 52, f"B{top + 1}"
    put(sheet.cell(len(table) + top + 1, 1), note, "aside", wrap=False)
    set_up_page(sheet, landscape=True)
