"""The live numbers behind a template's charts, in columns of their own sheet."""

from collections.abc import Mapping
from typing import Any

from openpyxl.utils.cell import get_column_letter

from ...templates.model import Curve, Series, Template
from ...templates.quantities import Units
from ..engine.formulas import substitute
from ..model.columns import with_unit
from . import charts
from .styles import Formula, put

DATA_SHEET = "Chart data"


class ChartData:
    """Each method fills the next free columns, and returns the chart of them."""

    def __init__(
        self, sheet: Any, units: Units, references: Mapping[str, str] | None = None, top: int = 1
    ) -> None:
        """`references` stand for the symbols, where those are not defined names."""
        self._sheet, self._units, self._references, self._top = sheet, units, references or {}, top
        self._column = 0

    def _heading(self, text: str) -> int:
        self._column += 1
        self._sheet.column_dimensions[get_column_letter(self._column)].width = 18
        put(self._sheet.cell(self._top, self._column), text, "band", align="right")
        return self._column

    def line(self, series: Series, x_label: str) -> charts.Line:
        x, y = self._heading(x_label), self._heading(series.name)
        for point in range(series.points):
            row = self._top + 1 + point
            here = {
                "share": f"{point / max(series.points - 1, 1):.12g}",
                "curve_x": f"{get_column_letter(x)}{row}",
            }
            for column, formula in ((x, series.x), (y, series.y)):
                text = substitute(f'IF(problems<>"",0,{formula})', {**self._references, **here})
                put(self._sheet.cell(row, column), Formula(text), align="right")
        return charts.Line(x, y, self._top + 1, self._top + series.points)

    def curve(self, curve: Curve) -> Any:
        x_label = with_unit(curve.x_label, curve.x_quantity, self._units)
        labels = curve.title, x_label, with_unit(curve.y_label, curve.y_quantity, self._units)
        return charts.line_chart(self._sheet, [self.line(series, x_label) for series in curve.series], labels)

    def utilisations(self, template: Template) -> Any:
        column = self._heading("Check")
        self._heading("Utilisation")
        bars = {c.symbol: f"IF(ISNUMBER(U_{c.symbol}),U_{c.symbol},0)" for c in template.structural_checks}
        for row, (label, formula) in enumerate((bars | {"LIMIT": "1"}).items(), 2):
            put(self._sheet.cell(row, column), label)
            put(self._sheet.cell(row, column + 1), Formula(formula), "text", "0.000;;-", "right")
        return charts.utilisation_chart(self._sheet, column, (2, len(bars) + 2))
