"""A sweep of one input as a workbook: a page of charts, and the tables that they draw."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xlcalc.core.text import Text
from xlcalc.reports.note import figures, frame, words
from xlcalc.reports.note.content import Note
from xlcalc.reports.note.notation import RELATIONS, as_text
from xlcalc.reports.note.register import Entry, entry, heading, sheet_cell
from xlcalc.reports.sheets import Axis, Book, Cell, Page, Series, look, scatter, shorten
from xlcalc.reports.sheets.charts import Chart
from xlcalc.rules.margins import Margin, margins

_TITLE = Text("Sweep", "Перебор")
_RANGE = Text("{what}: from {low} to {high}", "{what}: от {low} до {high}")
_MARGIN = Text("Margin of {comparison}", "Запас по условию {comparison}")
_PAST_THE_LIMIT = Text(
    "A margin below zero is past the limit. What does not vary is only in the tables.",
    "Запас ниже нуля означает выход за предел. Неизменные величины есть только в таблицах.",
)
_MOST_MARKERS = 41
_CHART_HEIGHT = 160


class _Column(NamedTuple):
    """`chart` has the title of a numeric column's chart, and that of its axis."""

    heading: str
    entries: Sequence[Entry]
    chart: tuple[str, str] | None = None
    is_margin: bool = False


def build_workbook(note: Note, varied: str, steps: Sequence[str]) -> Book:
    book = frame.new_book(note)
    front = frame.front_page(book, note, _TITLE)
    _write_inputs(front, note, varied)
    frame.write_warnings(front, note)
    along, checks = _quantity(note, varied), note.rule.checks
    charts = []
    if checks:
        charts += _write_table(book, words.CHECKS, [along, *_checks(note)], _reasons(note, checks))
    if steps or not checks:
        columns = [along, *(_quantity(note, name) for name in steps)]
        charts += _write_table(book, words.STEPS, columns, _reasons(note, steps))
    _lay_out(front, charts)
    frame.write_origin(front, note)
    return book


def _checks(note: Note) -> Iterator[_Column]:
    results, each_row = note.results, range(note.results.size)
    yield _Column(note.say(words.VERDICT), [results.status(row=row) for row in each_row])
    for check in note.rule.checks.values():
        yield _Column(note.say(check.label), [results.status(check.id, row) for row in each_row])
        yield from filter(_numbers, (_margin(note, x) for x in margins(check, note.rule)))


def _reasons(note: Note, names: Iterable[str]) -> list[str]:
    results = note.results
    reasons = (results.reason(name, row) for name in names for row in range(results.size))
    return [note.say(reason) for reason in dict.fromkeys(reasons) if reason]


def _write_table(
    book: Book, title: Text, columns: Sequence[_Column], reasons: Iterable[str]
) -> list[Chart]:
    """Returns a chart of each column that varies."""
    page = book.page(title, [16] * len(columns), landscape=True)
    page.heading(title)
    entries = zip(*(column.entries for column in columns), strict=True)
    # A chart would draw text as zero, so a missing number leaves its cell empty.
    cells = ([None if x == words.NOTHING else sheet_cell(x) for x in row] for row in entries)
    rows = page.table([column.heading for column in columns], cells, repeat=True)
    for reason in reasons:
        page.text(reason, look.NOTE)
    points = _numbers(columns[0])
    x = Axis(shorten(columns[0].heading, 55), min(points), max(points))
    charts = []
    for number, column in enumerate(columns[1:], 2):
        if column.chart and len(_numbers(column)) > 1:
            curve = Series(
                "",
                page.cells(1, rows),
                page.cells(number, rows),
                look.RED if column.is_margin else look.BLUE,
                marker="circle" if len(rows) <= _MOST_MARKERS else None,
                marker_size=4,
            )
            charts.append(scatter(column.chart[0], x, Axis(column.chart[1]), [curve]))
            if column.is_margin:  # the axis is then the limit
                charts[-1].native.x_axis.crosses = "autoZero"
    return charts


def _quantity(note: Note, name: str) -> _Column:
    rule = note.rule
    part = rule.inputs.get(name) or rule.constants.get(name) or rule.steps[name]
    entries = [entry(note, name, row) for row in range(note.results.size)]
    axis = ", ".join(filter(None, [name, note.unit(name)]))
    return _Column(heading(note, part), entries, (note.say(part.label), axis))


def _margin(note: Note, margin: Margin) -> _Column:
    value_of, (value, relation, limit) = note.results.value_of, margin.bound

    def spare(row: int) -> Entry:
        applies = margin.applies is None or value_of(margin.applies, row)
        number = value_of(margin.spare, row) if applies else None
        return words.NOTHING if number is None else figures.rounded(number, margin.unit)

    comparison = f"{as_text(value, note.lang)} {RELATIONS[relation]} {as_text(limit, note.lang)}"
    title = note.say(_MARGIN.format(comparison=shorten(comparison, 90)))
    unit = figures.unit_text(margin.unit, note.lang)
    axis, top = (", ".join(filter(None, [x, unit])) for x in (note.say(words.MARGIN), title))
    return _Column(top, [spare(row) for row in range(note.results.size)], (title, axis), True)


def _numbers(column: _Column) -> set[float]:
    return {x for x in column.entries if isinstance(x, float)}


def _write_inputs(page: Page, note: Note, varied: str) -> None:
    low, high = note.text(varied), note.text(varied, note.results.size - 1)
    what = heading(note, note.rule.inputs[varied])
    page.text(_RANGE.format(what=what, low=low, high=high), look.TEXT.strong())
    held = [x for x in note.rule.inputs.values() if x.name != varied]
    if held:
        page.heading(words.INPUTS)
        page.gap(3)
    for declared in held:
        value = shorten(note.text(declared.name), 200)
        page.row(
            Cell(heading(note, declared), span=14),
            Cell(declared.name, span=7),
            Cell(value, frame.CENTRED, 6),
            Cell(note.input_remark(declared), frame.SMALL, 5),
            style=frame.LEFT,
        )


def _lay_out(page: Page, charts: Sequence[Chart]) -> None:
    page.gap()
    page.text(_PAST_THE_LIMIT, look.NOTE)
    half = frame.COLUMNS // 2
    for count, chart in enumerate(charts):
        if count % 2 == 0:
            page.keep_together(_CHART_HEIGHT)
            page.gap(_CHART_HEIGHT)
        left = 1 + half * (count % 2)
        width = frame.COLUMNS if len(charts) == 1 else half
        page.place(chart, range(page.last_row, page.last_row + 1), range(left, left + width))
