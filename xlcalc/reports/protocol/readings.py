"""The tables of readings. They are streamed, and go on in another sheet past a sheet's last row."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice

import numpy as np
from openpyxl.utils import get_column_letter

from xlcalc.core.text import Text
from xlcalc.inspection.model import STATUSES, Lot, Status
from xlcalc.reports.protocol.display import (
    CENTRED,
    CHARACTERISTIC,
    LEFT,
    NOTHING,
    VERDICT,
    Shown,
    joined,
    shortened,
    written,
)
from xlcalc.reports.protocol.fitting import Row
from xlcalc.reports.sheets import MOST_ROWS, Book, Cell, look, shorten

FAULTS_SHEET = Text("Not accepted", "Брак и пропуски")

_WIDTHS = (12, 30, 9, 11.5, 22, 24)
_ROWS_ON_A_SHEET = MOST_ROWS - 3  # under a title, a note and a header
_PROGRESS_STEP = 5000
_NEAR = Text("within δ", "зона ±δ")
_KEY = Text(
    "A shaded reading is within δ of a limit, where the error of measurement could reverse its "
    "verdict. The third column gives the reading's place in the input file.",
    "Выделены результаты в зоне ±δ у границы допуска, где погрешность измерения может изменить "
    "заключение. В третьем столбце указано место результата в исходном файле.",
)
_STYLES = {
    Status.ACCEPTED: look.GOOD,
    Status.BELOW: look.BAD,
    Status.ABOVE: look.BAD,
    Status.NOT_EVALUATED: look.DOUBTFUL,
}


def add_readings(
    book: Book, shown: Sequence[Shown], progress: Callable[[int], None] | None
) -> None:
    def rows() -> Iterator[Row]:
        for one in shown:
            row_at, count = _row_maker(one), len(one.facts.readings)
            for start in range(0, count, _PROGRESS_STEP):
                positions = range(start, min(start + _PROGRESS_STEP, count))
                yield from map(row_at, positions[:-1])
                if progress:  # before the last row, as nothing asks for one after it
                    progress(len(positions))
                yield row_at(positions[-1])

    name = Text("Readings", "Результаты")
    title = Text("All readings", "Результаты измерений")
    _add_table(book, name, title, shown, sum(len(one.facts.readings) for one in shown), rows())


def add_faults(book: Book, lot: Lot, shown: Sequence[Shown]) -> None:
    _add_table(book, FAULTS_SHEET, faults_title(lot), shown, count_faults(lot), faults(lot, shown))


def faults(lot: Lot, shown: Sequence[Shown], longest: int | None = None) -> Iterator[Row]:
    """The rejected readings part by part, then those not evaluated. `longest` cuts parts' names."""
    makers = [_row_maker(one, longest) for one in shown]
    rejected = (reading for part in lot.rejected_parts for reading in part.readings)
    unjudged = (
        (index, position)
        for index, one in enumerate(lot.characteristics)
        for position in np.flatnonzero(one.readings.statuses == Status.NOT_EVALUATED).tolist()
    )
    return (makers[index](position) for index, position in chain(rejected, unjudged))


def count_faults(lot: Lot) -> int:
    rejected = sum(len(part.readings) for part in lot.rejected_parts)
    return rejected + sum(one.not_evaluated for one in lot.characteristics)


def faults_title(lot: Lot) -> Text:
    if not lot.rejected_parts:
        return Text("Readings not evaluated", "Неоценённые результаты")
    if not any(one.not_evaluated for one in lot.characteristics):
        return Text("Rejected parts", "Забракованные детали")
    return Text(
        "Rejected parts, then readings not evaluated",
        "Забракованные детали и неоценённые результаты",
    )


def header(shown: Sequence[Shown]) -> Row:
    in_cells = any(one.facts.readings.places.columns is not None for one in shown)
    return [
        Text("Part", "Деталь"),
        CHARACTERISTIC,
        Text("Cell", "Ячейка") if in_cells else Text("Line", "Строка"),
        Text("Reading", "Результат"),
        VERDICT,
        Text("Remark", "Примечание"),
    ]


def _add_table(
    book: Book, name: Text, title: Text, shown: Sequence[Shown], count: int, rows: Iterable[Row]
) -> None:
    for start in range(0, count, _ROWS_ON_A_SHEET):
        page = book.page(name, _WIDTHS)
        page.title(joined([title, Text("(continued)", "(продолжение)")]) if start else title)
        page.text(_KEY, look.NOTE)
        top = page.header(*header(shown), repeat=True)
        here = min(count - start, _ROWS_ON_A_SHEET)
        page.stream(here, islice(rows, here), CENTRED)
        page.sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(_WIDTHS))}{page.last_row}"


def _row_maker(shown: Shown, longest: int | None = None) -> Callable[[int], Row]:
    """A function from a reading's position to its row."""
    readings = shown.facts.readings
    name = Cell(shown.with_unit(shown.name), LEFT)
    remarks = {
        (status, near): Cell(_remark(shown, status, near), LEFT)
        for status in Status
        for near in (False, True)
    }

    @lru_cache(maxsize=4096)  # a gauge gives the same few values again and again
    def judged(value: float, status: Status, near: bool) -> tuple[Cell, Cell, Cell]:
        verdict = Cell(STATUSES[status], _STYLES[status])
        return shown.size(value, look.DOUBTFUL if near else CENTRED), verdict, remarks[status, near]

    def row_at(position: int) -> Row:
        value, verdict, remark = judged(
            readings.values.item(position),
            readings.statuses.item(position),
            readings.near_limit.item(position),
        )
        if unread := readings.unread.get(position):
            value = Cell(shorten(unread.raw, longest or 200) or NOTHING)
            remark = Cell(shortened(unread.reason, 300), LEFT)
        part = readings.parts[position]
        place = readings.places.address(position) or NOTHING
        return shorten(part, longest) if longest else part, name, place, value, verdict, remark

    return row_at


def _remark(shown: Shown, status: Status, near: bool) -> Text:
    facts, remarks = shown.facts, []
    boundary = {Status.BELOW: facts.accept_lower, Status.ABOVE: facts.accept_upper}.get(status)
    if boundary is not None:
        at = written(boundary, f".{shown.decimals}f")
        remarks.append(Text("boundary {at}", "граница {at}").format(at=at))
    if facts.lower is None and facts.upper is None:
        remarks.append(Text("no limits given", "допуск не задан"))
    if facts.adequacy == "inadequate":
        remarks.append(Text("gauge inadequate", "СИ непригодно"))
    return joined([*remarks, _NEAR] if near else remarks, "; ")
