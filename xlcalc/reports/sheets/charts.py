"""Native charts, with their values cached so that a previewer can draw them."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from openpyxl.chart import BarChart, Reference, ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis, TextAxis
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumFmt,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import Legend, LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series as NativeSeries
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Font,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
)

from xlcalc.reports.sheets import look
from xlcalc.reports.sheets.cells import safe_text, shorten
from xlcalc.reports.sheets.measure import EMU_PER_POINT

_COLOURS = (look.BLUE, look.RED, look.GREEN, look.AMBER, look.GREY, look.LIGHT_BLUE)
_GRID = "E3E6EA"

Shape = Literal["circle", "diamond", "square", "triangle", "x"]


class Axis(NamedTuple):
    """Whatever is left as None, the spreadsheet chooses."""

    title: str
    low: float | None = None
    high: float | None = None
    step: float | None = None
    format: str = "General"
    log: bool = False


class Series(NamedTuple):
    """One curve, or one set of columns. With an empty name it stays out of the legend."""

    name: str
    x: Reference
    y: Reference
    colour: str | None = None
    line: Literal["solid", "dash", "sysDash", "sysDot", "dashDot"] | None = "solid"
    marker: Shape | None = None
    weight: float = 1.5  # of the line, in points
    marker_size: int = 5


class Chart(NamedTuple):
    native: ScatterChart | BarChart
    series: Sequence[Series]

    def pinned(self, left: float, top: float, width: float, height: float) -> "Chart":
        """Fix the plot's place, in shares of the whole chart, with the legend to its right."""
        place = ManualLayout("inner", "edge", "edge", x=left, y=top, w=width, h=height)
        self.native.layout = Layout(place)
        if self.native.legend:
            self.native.legend.position = "r"
        return self

    def cache(self, read: Callable[[Reference], list[object]]) -> None:
        """Copy into the chart what its cells hold now."""
        for native, series in zip(self.native.series, self.series, strict=True):
            y = NumDataSource(_numbers(series.y, read(series.y)))
            if isinstance(self.native, ScatterChart):
                native.xVal, native.yVal = AxDataSource(_numbers(series.x, read(series.x))), y
            else:
                native.cat, native.val = AxDataSource(strRef=_labels(series.x, read(series.x))), y


def scatter(title: str, x: Axis, y: Axis, series: Sequence[Series]) -> Chart:
    """Lines or points against a numeric x. A blank cell leaves a gap in a line."""
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    for index, one in enumerate(series):
        native, colour = _add_series(chart, index, one)
        native.smooth = False
        line = _line(colour, one.weight) if one.line else LineProperties(noFill=True)
        line.prstDash = one.line
        native.spPr = GraphicalProperties(ln=line)
        native.marker = Marker(one.marker or "none")
        if one.marker:
            native.marker.size = one.marker_size
            native.marker.spPr = GraphicalProperties(solidFill=colour, ln=_line(colour))
    chart.x_axis.crosses = chart.y_axis.crosses = "min"
    return _finished(chart, title, x, y, series)


def columns(title: str, x: Axis, y: Axis, series: Sequence[Series], gap: int = 60) -> Chart:
    """Columns over labels. The gap between them is in per cent of a column's width."""
    chart = BarChart(gapWidth=gap, varyColors=False)
    for index, one in enumerate(series):
        native, colour = _add_series(chart, index, one)
        native.invertIfNegative = False
        native.spPr = GraphicalProperties(solidFill=colour, ln=_line(look.WHITE))
    return _finished(chart, title, x, y, series)


def _add_series(
    chart: ScatterChart | BarChart, index: int, series: Series
) -> tuple[NativeSeries, str]:
    native = NativeSeries(idx=index, order=index, tx=SeriesLabel(v=safe_text(series.name) or " "))
    chart.series.append(native)
    return native, series.colour or _COLOURS[index % len(_COLOURS)]


def _finished(
    chart: ScatterChart | BarChart, title: str, x: Axis, y: Axis, series: Sequence[Series]
) -> Chart:
    chart.title = _title(title, size=10, bold=True)
    chart.roundedCorners = False
    chart.visible_cells_only = False
    chart.graphical_properties = GraphicalProperties(
        solidFill=look.WHITE, ln=LineProperties(noFill=True)
    )
    _draw_axis(chart.x_axis, x)
    _draw_axis(chart.y_axis, y)
    chart.x_axis.axPos = "b"
    chart.x_axis.majorGridlines = None
    chart.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=_line(_GRID)))
    unnamed = [LegendEntry(index, delete=True) for index, one in enumerate(series) if not one.name]
    legend = Legend("b", legendEntry=unnamed, overlay=False, txPr=_lettering(8))
    chart.legend = legend if len(series) > max(1, len(unnamed)) else None
    return Chart(chart, series)


def _draw_axis(native: NumericAxis | TextAxis, axis: Axis) -> None:
    native.delete = False  # left unsaid, as openpyxl leaves it, Excel hides the axis
    native.title = _title(axis.title, size=9, bold=False)
    native.txPr = _lettering(8)
    native.spPr = GraphicalProperties(ln=_line(look.GREY))
    native.majorTickMark, native.minorTickMark, native.tickLblPos = "out", None, "low"
    native.numFmt = NumFmt(axis.format, sourceLinked=False)
    if isinstance(native, NumericAxis):
        native.scaling.min, native.scaling.max, native.majorUnit = axis.low, axis.high, axis.step
        native.scaling.logBase = 10 if axis.log else None


def _line(colour: str, weight: float = 0.75) -> LineProperties:
    return LineProperties(solidFill=colour, w=round(weight * EMU_PER_POINT), cap="flat")


def _letters(size: int, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=size * 100, b=bold, solidFill=look.INK, latin=Font(look.FONT))


def _lettering(size: int) -> RichText:
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=_letters(size)), r=[])])


def _title(text: str, size: int, bold: bool) -> Title | None:
    if not text:
        return None
    letters = _letters(size, bold)
    run = RegularTextRun(letters, safe_text(shorten(text, 200)))
    paragraph = Paragraph(ParagraphProperties(defRPr=letters), r=[run])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)


def _numbers(cells: Reference, values: list[object]) -> NumRef:
    points = [
        NumVal(index, v=repr(float(value)))
        for index, value in enumerate(values)
        if isinstance(value, int | float)
    ]
    return NumRef(str(cells), NumData("General", len(values), points))


def _labels(cells: Reference, values: list[object]) -> StrRef:
    points = [
        StrVal(index, f"{value:g}" if isinstance(value, float) else str(value))
        for index, value in enumerate(values)
        if value is not None
    ]
    return StrRef(str(cells), StrData(len(values), points))
