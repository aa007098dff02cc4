"""Native charts, in one style."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Font,
    Paragraph,
    ParagraphProperties,
    RichTextProperties,
)
from openpyxl.drawing.xdr import XDRPositiveSize2D

from ..xlsx.cells import Position
from .styles import SERIES_COLOURS

_CHARACTER = 66_675  # the width of one character of a column, in the drawing's units
_POINT = 12_700


def _lettering(size: int, bold: bool = False) -> Any:
    return ParagraphProperties(
        defRPr=CharacterProperties(sz=100 * size, b=bold, latin=Font(typeface="Arial"))
    )


def _text(size: int) -> Any:
    return RichText(p=[Paragraph(pPr=_lettering(size), endParaRPr=CharacterProperties(sz=100 * size))])


def _entitle(part: Any, title: str, size: int, bold: bool = False) -> None:
    part.title = title
    part.title.overlay = False
    part.title.tx.rich.p[0].pPr = _lettering(size, bold)


def _finish(chart: Any, title: str) -> Any:
    _entitle(chart, title, 10, bold=True)
    chart.roundedCorners = chart.varyColors = False  # Excel takes these for true unless they are given
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.txPr, axis.tickLblPos = False, _text(8), "low"
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E0E0E0"))
    return chart


def _name_labels() -> Any:
    """Each point shows its series' name, on one line. Excel shows whatever is not switched off."""
    text = _text(8)
    text.properties = RichTextProperties(wrap="none")
    hidden = dict.fromkeys(
        ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
    )
    return DataLabelList(dLblPos="ctr", txPr=text, showSerName=True, **hidden)


class Line(NamedTuple):
    """Where a series is. The cell above its y values names it."""

    x_column: int
    y_column: int
    first_row: int
    last_row: int


def _series(sheet: Any, line: Line) -> Any:
    x_column, y_column, first, last = line
    y = Reference(sheet, y_column, first - 1, y_column, last)
    series = Series(y, Reference(sheet, x_column, first, x_column, last), title_from_data=True)
    series.marker.symbol, series.smooth = "none", False
    return series


def line_chart(sheet: Any, lines: Sequence[Line], labels: tuple[str, str, str]) -> Any:
    """The labels are the title, x and y. A series of one point is a marker."""
    chart = ScatterChart(scatterStyle="lineMarker")
    for index, place in enumerate(lines):
        series = _series(sheet, place)
        line = series.graphicalProperties.line
        line.solidFill, line.width = SERIES_COLOURS[index % len(SERIES_COLOURS)], 22_000
        line.dashStyle = "dash" if index % 2 else "solid"  # tells them apart on a monochrome print
        if place.first_row == place.last_row:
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


def sketch_chart(
    sheet: Any, strokes: Sequence[tuple[Line, str, int]], labels: Sequence[Line], size: tuple[float, float]
) -> Any:
    """A drawing whose coordinates are points. A stroke has a colour and a width; a label shows its name."""
    chart = ScatterChart(scatterStyle="lineMarker")
    for line, colour, width in strokes:
        series = _series(sheet, line)
        series.graphicalProperties.line.solidFill, series.graphicalProperties.line.width = colour, width
        chart.series.append(series)
    for line in labels:
        series = _series(sheet, line)
        series.graphicalProperties.line.noFill, series.dLbls = True, _name_labels()
        chart.series.append(series)
    for axis, extent in zip((chart.x_axis, chart.y_axis), size, strict=True):
        axis.delete, axis.majorGridlines, axis.scaling.min, axis.scaling.max = True, None, 0, extent
    chart.legend, chart.roundedCorners, chart.varyColors = None, False, False
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", x=0, y=0, w=1, h=1))
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    return chart


def pin(sheet: Any, chart: Any, start: Position, size: tuple[float, float]) -> None:
    """At a fixed size in points, so that a drawing keeps its proportions whatever the columns' widths."""
    corner = AnchorMarker(start[1] - 1, _CHARACTER, start[0] - 1, 0)
    sheet.add_chart(chart, OneCellAnchor(corner, XDRPositiveSize2D(*(round(side * _POINT) for side in size))))


def place(
    sheet: Any, chart: Any, start: Position, end: Position, insets: tuple[float, float] = (0, 0)
) -> None:
    """Tie a chart to the top left corners of two cells, each moved right by some characters."""
    corners = (
        AnchorMarker(column - 1, round(inset * _CHARACTER), row - 1, 0)
        for (row, column), inset in zip((start, end), insets, strict=True)
    )
    sheet.add_chart(chart, TwoCellAnchor("twoCell", *corners))
