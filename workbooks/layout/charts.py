"""Native charts, in one style."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.marker import DataPoint, Marker
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from ..xlsx.cells import Position
from .styles import SERIES_COLOURS

_CHARACTER = 66_675  # the width of one character of a column, in the drawing's units


def _lettering(size: int, bold: bool = False) -> Any:
    return ParagraphProperties(defRPr=CharacterProperties(sz=100 * size, b=bold))


def _text(size: int) -> Any:
    return RichText(p=[Paragraph(pPr=_lettering(size), endParaRPr=CharacterProperties(sz=100 * size))])


def _entitle(part: Any, title: str, size: int, bold: bool = False) -> None:
    part.title = title
    part.title.overlay = False
    part.title.tx.rich.p[0].pPr = _lettering(size, bold)


def _finish(chart: Any, title: str) -> Any:
    _entitle(chart, title, 11, bold=True)
    chart.roundedCorners = chart.varyColors = False  # Excel takes these for true unless they are given
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.txPr, axis.tickLblPos = False, _text(8), "low"
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E0E0E0"))
    return chart


def utilisation_chart(sheet: Any, column: int, rows: tuple[int, int]) -> Any:
    """Bars for the names in a column and the numbers in the next; the last is the limit."""
    chart = BarChart(barDir="bar", gapWidth=50)
    series = Series(Reference(sheet, column + 1, rows[0], column + 1, rows[1]))
    series.tx = SeriesLabel(v="Utilisation")
    series.graphicalProperties.solidFill = SERIES_COLOURS[0]
    limit = DataPoint(rows[1] - rows[0], spPr=GraphicalProperties(solidFill=SERIES_COLOURS[1]))
    series.invertIfNegative = limit.invertIfNegative = False
    series.dPt.append(limit)
    chart.series.append(series)
    chart.set_categories(Reference(sheet, column, rows[0], column, rows[1]))
    chart.legend = None
    chart.x_axis.scaling.orientation, chart.x_axis.tickLblSkip = "maxMin", 1
    chart.y_axis.scaling.min, chart.y_axis.number_format = 0, "0.0"
    _finish(chart, "Utilisation")
    chart.y_axis.tickLblPos = "high"
    return chart


class Line(NamedTuple):
    """Where a series is. The cell above its y values names it."""

    x_column: int
    y_column: int
    first_row: int
    last_row: int


def line_chart(sheet: Any, lines: Sequence[Line], labels: tuple[str, str, str]) -> Any:
    """The labels are the title, x and y. A series of one point is a marker."""
    chart = ScatterChart(scatterStyle="lineMarker")
    for index, (x_column, y_column, first, last) in enumerate(lines):
        y = Reference(sheet, y_column, first - 1, y_column, last)
        series = Series(y, Reference(sheet, x_column, first, x_column, last), title_from_data=True)
        series.marker.symbol, series.smooth = "none", False
        line = series.graphicalProperties.line
        line.solidFill, line.width = SERIES_COLOURS[index % len(SERIES_COLOURS)], 22_000
        line.dashStyle = "dash" if index % 2 else "solid"  # tells them apart on a monochrome print
        if first == last:
            series.graphicalProperties = GraphicalProperties(
                solidFill="000000", ln=LineProperties(noFill=True)
            )
            look = GraphicalProperties(solidFill="000000", ln=LineProperties(solidFill="000000"))
            series.marker = Marker("diamond" if index % 2 else "circle", 7, look)
        chart.series.append(series)
    chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _text(8)
    for axis, label in ((chart.x_axis, labels[1]), (chart.y_axis, labels[2])):
        _entitle(axis, label, 9)
        axis.number_format = "General"
        axis.numFmt.sourceLinked = False
    return _finish(chart, labels[0])


def place(
    sheet: Any, chart: Any, start: Position, end: Position, insets: tuple[float, float] = (0, 0)
) -> None:
    """Tie a chart to the top left corners of two cells, each moved right by some characters."""
    corners = (
        AnchorMarker(column - 1, round(inset * _CHARACTER), row - 1, 0)
        for (row, column), inset in zip((start, end), insets, strict=True)
    )
    sheet.add_chart(chart, TwoCellAnchor("twoCell", *corners))
