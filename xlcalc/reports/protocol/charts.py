"""The histogram and the run chart of a characteristic."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from xlcalc.core.text import Text
from xlcalc.core.values import Floats, Mask
from xlcalc.reports.protocol import plotting
from xlcalc.reports.protocol.display import Shown, counted, joined
from xlcalc.reports.protocol.plotting import Bars, Scale
from xlcalc.reports.sheets import Axis, Book, Page, Series, look, scatter
from xlcalc.reports.sheets.charts import Chart, Shape
from xlcalc.reports.sheets.measure import POINTS_PER_WIDTH

_LOWEST, _TALLEST = 170, 230  # points
_PLOT_WIDTH = 0.64
_PLOT = (0.12, 0.16, _PLOT_WIDTH, 0.6)
_MOST_MARKED = 100
_HUGE = 1e100  # beyond it, sums and spans could overflow

_UNNAMED = Text("", "")
_READINGS = Text("readings", "результаты")
_REJECTED = Text("rejected", "брак")
_READING = Text("Reading", "Результат")
_WILD = Text(
    "Readings far off the scale: {count}. The histogram leaves them out, "
    "and the run chart marks them at its edge.",
    "Результатов далеко за пределами шкалы: {count}. На гистограмме их нет, "
    "на графике они отмечены у его края.",
)
_THINNED = Text(
    "The run chart shows {drawn} of {count} readings: the least and the greatest of each stretch.",
    "На графике {drawn} из {count} результатов: наименьший и наибольший на каждом участке.",
)


class ChartData:
    """The sheet that the charts draw from. It is hidden, so that it does not print."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._page = book.page(Text("Chart data", "Данные диаграмм"), (16, 16))
        self._page.row("x", "y")

    def series(self, name: Text, x: ArrayLike, y: ArrayLike) -> Series:
        page, first = self._page, self._page.last_row + 1
        for point in np.column_stack([x, y]).tolist():
            page.last_row += 1
            for column, value in enumerate(point, 1):
                page.put(page.last_row, column, value)
        rows = range(first, page.last_row + 1)
        return Series(name.say(page.lang), page.cells(1, rows), page.cells(2, rows))

    def hide(self) -> None:
        workbook, sheet = self._book.workbook, self._page.sheet
        sheet.sheet_state = "hidden"
        workbook.move_sheet(sheet, len(workbook.worksheets))


def add_charts(page: Page, shown: Shown, data: ChartData) -> None:
    facts = shown.facts
    positions = np.flatnonzero(np.isfinite(facts.readings.values))
    if not positions.size:
        page.gap()
        page.text(Text("There are no readings to chart.", "Нет результатов для диаграмм."))
        return
    values = np.clip(facts.readings.values[positions], -_HUGE, _HUGE)
    limits = np.clip(_present(facts.lower, facts.upper), -_HUGE, _HUGE).tolist()
    last_place = 10.0**-facts.decimals
    tame = plotting.tame(values, limits, last_place)
    edges = plotting.bar_edges(values[tame], last_place, facts.accept_upper)
    scale = plotting.value_scale(np.concatenate([limits, edges]), last_place)
    drawn = plotting.thinned(values)

    notes = []
    if not tame.all():
        notes.append(_WILD.format(count=counted(int(np.count_nonzero(~tame)))))
    if len(drawn) < len(values):
        notes.append(_THINNED.format(drawn=counted(len(drawn)), count=counted(len(values))))
    height = min(max((page.room - 15 * len(notes)) / 2 - 1, _LOWEST), _TALLEST)
    rejected = facts.readings.rejected[positions]
    page.chart(_histogram(page, shown, data, scale, edges, values, rejected), height)
    page.chart(_run_chart(page, shown, data, scale, positions[drawn], ~tame[drawn]), height)
    if notes:
        page.text(joined(notes), look.NOTE)


def _histogram(
    page: Page,
    shown: Shown,
    data: ChartData,
    scale: Scale,
    edges: Floats,
    values: Floats,
    rejected: Mask,
) -> Chart:
    counts, faulty = np.histogram(values, edges)[0], np.histogram(values[rejected], edges)[0]
    heights = plotting.round_scale(0, max(1.05 * counts.max(), 5), ticks=5)
    # Spreadsheets disagree on lines laid over columns, so the bars are lines too: a wide one to
    # fill each, and a thin one around it that is exact however the wide one is drawn.
    plot_width = _PLOT_WIDTH * sum(page.widths) * POINTS_PER_WIDTH
    bar_width = plot_width * float(edges[1] - edges[0]) / (scale.high - scale.low)
    good, series = counts - faulty, []
    for name, bars, fill, rim in (
        (_READINGS, Bars(edges, np.zeros_like(good), good), look.LIGHT_BLUE, look.BLUE),
        (_REJECTED, Bars(edges, good, counts), look.RED, look.RED),
    ):
        if (bars.tops > bars.bottoms).any():
            inside, around = (
                data.series(_UNNAMED, *bars.stems()),
                data.series(name, *bars.outlines()),
            )
            series += [
                around._replace(colour=rim, weight=1),
                inside._replace(colour=fill, weight=bar_width),
            ]
    lines = _limit_lines(shown, lambda name, at: data.series(name, [at, at], heights[:2]))
    # LibreOffice draws the first series on top, and Excel the last.
    series = [*(line._replace(name="") for line in lines), *series, *lines]
    return scatter(
        Text("Histogram", "Гистограмма").say(page.lang),
        _axis(shown.with_unit(_READING).say(page.lang), scale),
        _axis(Text("Count", "Частота").say(page.lang), heights),
        series,
    ).pinned(*_PLOT)


def _run_chart(
    page: Page, shown: Shown, data: ChartData, scale: Scale, positions: ArrayLike, wild: Mask
) -> Chart:
    readings, at = shown.facts.readings, np.asarray(positions)
    x, y = at + 1, np.clip(readings.values[at], scale.low, scale.high)
    order = plotting.round_scale(0, max(len(readings), 10), ticks=10)
    run = data.series(_READINGS, x, y)._replace(colour=look.BLUE, weight=0.75, marker_size=3)
    few = len(at) <= _MOST_MARKED
    series = [run._replace(marker="circle") if few else run._replace(weight=0.5)]
    rejected = readings.rejected[at]
    near = Text("within δ of a limit", "в зоне ±δ")
    marks: list[tuple[Text, Mask, str, Shape]] = [
        (near, readings.near_limit[at] & ~rejected, look.ORANGE, "triangle"),
        (_REJECTED, rejected & ~wild, look.RED, "square"),
        (Text("off the scale", "вне шкалы"), wild, look.INK, "diamond"),
    ]
    for name, marked, colour, marker in marks:
        if marked.any():
            points = data.series(name, x[marked], y[marked])._replace(marker_size=7 if few else 4)
            series.append(points._replace(colour=colour, line=None, marker=marker))
    series += _limit_lines(shown, lambda name, level: data.series(name, order[:2], [level] * 2))
    return scatter(
        Text("Run chart", "Результаты в порядке измерений").say(page.lang),
        _axis(Text("Reading's number", "Номер результата").say(page.lang), order),
        _axis(shown.with_unit(_READING).say(page.lang), scale),
        series,
    ).pinned(*_PLOT)


def _limit_lines(shown: Shown, line_at: Callable[[Text, float], Series]) -> list[Series]:
    """The limits, and the boundaries where they differ. The legend names each pair once."""
    facts = shown.facts
    limits = _present(facts.lower, facts.upper)
    boundaries = [at for at in _present(facts.accept_lower, facts.accept_upper) if at not in limits]
    limit, boundary = Text("limit", "допуск"), Text("boundary", "приёмка")
    return [
        *(
            line_at(_UNNAMED if index else limit, at)._replace(
                colour=look.INK, line="dash", weight=1.25
            )
            for index, at in enumerate(limits)
        ),
        *(
            line_at(_UNNAMED if index else boundary, at)._replace(colour=look.GREEN, line="sysDot")
            for index, at in enumerate(boundaries)
        ),
    ]


def _present(*values: float | None) -> Sequence[float]:
    return [value for value in values if value is not None]


def _axis(title: str, scale: Scale) -> Axis:
    huge = max(abs(scale.low), abs(scale.high)) >= 1e9
    return Axis(title, *scale, "General" if huge else look.CELL.digits(scale.decimals).format)
