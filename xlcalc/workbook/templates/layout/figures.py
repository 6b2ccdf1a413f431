"""Native charts of a template's columns.

LibreOffice can't link a chart's titles to cells. So the title is a caption above the chart, and
axes are named by symbols, which need no translation. A legend does follow its cells.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from openpyxl.chart.data_source import StrRef
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.series import SeriesLabel

from xlcalc.core.text import Text
from xlcalc.reports.sheets import Axis, Series, columns, scatter
from xlcalc.reports.sheets.charts import Chart, Shape
from xlcalc.workbook.templates.layout import subscripts
from xlcalc.workbook.templates.layout.context import Context
from xlcalc.workbook.templates.layout.formulas import say
from xlcalc.workbook.templates.layout.workings import Block, block

# Around the plot, in points.
_LEFT, _RIGHT, _ABOVE, _BELOW = 62, 22, 8, 42
_LEGEND_LINE, _LEGEND_ENTRY = 16, 130


class Curve(NamedTuple):
    """The column `y` against the column `x`, or one result against another.

    Its legend is `label`, or else the heading of `y`; an empty label keeps it out of the legend.
    """

    x: str
    y: str
    label: Text | str | None = None
    line: Literal["solid", "dash", "sysDash", "sysDot", "dashDot"] | None = "solid"
    marker: Shape | None = None
    colour: str | None = None


def draw(context: Context, x: Axis, y: Axis, curves: Sequence[Curve], bars: bool) -> Chart:
    series = []
    for curve in curves:
        xs, ys = (context.names[name].cells for name in (curve.x, curve.y))
        if not bars:
            xs, ys = _points(context, curve)
        name = "" if curve.label == "" else curve.y
        series.append(Series(name, xs.cells, ys.cells, curve.colour, curve.line, curve.marker))
    chart = columns("", x, y, series) if bars else scatter("", x, y, series)
    chart.native.title = None
    for axis in (chart.native.x_axis, chart.native.y_axis):
        if axis.title:
            subscripts.in_title(axis.title)
    for native, curve in zip(chart.native.series, curves, strict=True):
        legend = context.names[curve.y].heading
        if curve.label:
            legend = context.workings.cell(f"legend of {curve.y}", say(curve.label))
        if legend and curve.label != "":
            native.tx = SeriesLabel(strRef=StrRef(str(legend)))
    return chart


def fill_frame(chart: Chart, width: float, height: float) -> None:
    """Left to itself, a spreadsheet gives half of a chart's height to its margins."""
    entries = sum(bool(series.name) for series in chart.series) if chart.native.legend else 0
    below = _BELOW + _LEGEND_LINE * math.ceil(entries / (width // _LEGEND_ENTRY))
    across, down = width - _LEFT - _RIGHT, height - _ABOVE - below
    x, y, w, h = _LEFT / width, _ABOVE / height, across / width, down / height
    chart.native.layout = Layout(ManualLayout("inner", "edge", "edge", x=x, y=y, w=w, h=h))


def _points(context: Context, curve: Curve) -> tuple[Block, Block]:
    """Only numbers and #N/A: Excel draws text and other errors at zero, or numbers x 1, 2, 3…"""
    workings, purpose = context.workings, f"points of {curve.y}"
    x, y = context.names[curve.x], context.names[curve.y]
    height = y.cells.height
    if not (x.ragged or y.ragged):
        return _numbers(context, curve.x), _numbers(context, curve.y)
    # A row with no point repeats the one before it, so that spare rows hold no errors.
    cells = workings.reserve(purpose, height, 3)
    top = cells.cells.min_row
    latest, xs, ys = (block(workings.page, top, left, height) for left in (2, 3, 4))
    first = workings.cell("its first point", f"COUNTIF({latest.local},0)+1")
    for row in range(1, height + 1):
        both = f"AND(ISNUMBER({x.cells.at(row)}),ISNUMBER({y.cells.at(row)}))"
        workings.put(
            latest.at(row), f"IF({both},{row},{latest.at(row - 1).local if row > 1 else 0})"
        )
        point = f"MAX({latest.at(row).local},{first.local})"
        for target, name in ((xs, curve.x), (ys, curve.y)):
            workings.put(target.at(row), f"IFERROR(INDEX({name},{point}),NA())")
    return xs, ys


def _numbers(context: Context, name: str) -> Block:
    column = context.names[name].cells
    cells = (column.at(row + 1) for row in range(column.height))
    return context.workings.rows(
        f"points of {name}", [[f"IF(ISNUMBER({c}),{c},NA())"] for c in cells]
    )
