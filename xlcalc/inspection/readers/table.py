"""The series of readings in one table, and an account of its other rows and columns."""

from dataclasses import replace

import numpy as np

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import Text
from xlcalc.core.values import Mask
from xlcalc.files.tables import Table, cell_text
from xlcalc.inspection.readers.body import Body, sort_rows
from xlcalc.inspection.readers.heading import Heading, find_heading
from xlcalc.inspection.readers.layout import Layout, find_layout
from xlcalc.inspection.readers.shapes import Sheet, long_series, wide_series
from xlcalc.inspection.readers.vocabulary import header_field, is_unit
from xlcalc.inspection.series import (
    EMPTY,
    READINGS,
    Intake,
    Positions,
    Texts,
    listed_in_both,
    rows_named,
)
from xlcalc.inspection.settings import Settings
from xlcalc.inspection.units import size_in
from xlcalc.inspection.values import number_in

_MOST_COLUMNS = 16384

_NOTICES = {
    "unused-column": Text("Columns not used: {what}.", "Не использованы столбцы: {what}."),
    "statistics-row": Text(
        "Taken for statistics or limits, and not judged: {what}.",
        "Принято за итоги или пределы и не оценивалось: {what}.",
    ),
    "remark-row": Text(
        "Taken for remarks, and not judged: {what}.",
        "Принято за примечания и не оценивалось: {what}.",
    ),
    "numbers-in-title": Text(
        "Numbers above the table were not judged: {what}.",
        "Числа над таблицей не оценивались: {what}.",
    ),
    "hidden-row": Text(
        "Hidden in the sheet, but judged with the rest: {what}.",
        "Скрыто на листе, но оценено наравне с остальным: {what}.",
    ),
    "hidden-column": Text(
        "Hidden columns were judged with the rest: {what}.",
        "Скрытые столбцы оценены наравне с остальными: {what}.",
    ),
    "empty-row": Text(
        "Empty: {what}. With no part numbers, a gap can't be told from a missing reading.",
        "Пусто: {what}. Без номеров деталей пробел не отличить от пропущенного результата.",
    ),
    "continued-row": Text(
        "Read as the rest of a quoted cell, and not judged: {what}.",
        "Прочитано как продолжение ячейки в кавычках и не оценивалось: {what}.",
    ),
}


def read_sheet(table: Table, settings: Settings) -> Intake:
    try:
        return _read(table, settings)
    except XlcalcError as error:
        placed = str(error).startswith(("line ", "cell ", "sheet "))
        where = f"{table.path}, sheet {table.sheet}" if table.sheet and not placed else table.path
        error.args = (f"{where}{', ' if placed else ': '}{error}",)
        raise


def _read(table: Table, settings: Settings) -> Intake:
    if table.width > _MOST_COLUMNS:
        raise InputError(f"has more than the limit of {_MOST_COLUMNS:,} columns")
    grid: Texts = np.frompyfunc(cell_text, 1, 1)(np.array(table.rows, dtype=object))
    filled = np.flatnonzero((grid != "").any(axis=1))
    heading = find_heading(grid, filled, settings)
    first = heading.rows[0] if heading.rows else _first_row_of_readings(grid, filled)
    titles, rows = filled[filled < first], filled[filled >= max(first, heading.end)]
    intake = Intake(table.form)
    _read_titles(grid, titles, intake)
    title_size, title_unit = intake.header.pop("size", ""), intake.header.pop("unit", "")

    misaligned = _misaligned(table, heading, rows)
    layout = find_layout(heading, grid[rows[~misaligned[rows]]], settings, sized=bool(title_size))
    if is_unit(title_unit):
        layout.readings = [replace(c, unit=c.unit or title_unit or None) for c in layout.readings]
    if not heading.known and (numbers := _titles_with_numbers(grid, titles, layout)):
        raise InputError(
            f"{table.place(numbers[0])}: has a number above what seems to be the heading, "
            f"{layout.readings[0]}; add a heading such as 'part, value', or name it with --column"
        )
    body = sort_rows(table, grid, rows, heading, layout)
    sheet = Sheet(table, grid, body.readings, misaligned, heading, layout)
    intake.series = long_series(sheet, intake) if layout.long else wide_series(sheet)
    if title_size and not any(series.size for series in intake.series):
        _apply_title_size(title_size, title_unit if is_unit(title_unit) else None, intake)
    _account(sheet, body, titles, filled, intake)
    return intake


def _first_row_of_readings(grid: Texts, filled: Positions) -> int:
    """In a table with no heading: the first row that is more than a title in one cell."""
    for row in filled.tolist():
        cells = [cell for cell in grid[row] if cell]
        if not header_field("\t".join(cells)) and (
            grid.shape[1] == 1 or len(cells) > 1 or " " not in cells[0]
        ):
            return int(row)
    return int(filled[0])


def _read_titles(grid: Texts, rows: Positions, intake: Intake) -> None:
    for row in rows.tolist():
        cells = [cell for cell in grid[row] if cell]
        intake.titles.append(" ".join(" ".join(cells).split()))
        pairs = ["\t".join(cells[start : start + 2]) for start in range(0, len(cells), 2)]
        found = [*map(header_field, pairs), *map(header_field, cells)]
        intake.header |= dict(filter(None, found))


def _apply_title_size(text: str, unit: str | None, intake: Intake) -> None:
    for series in intake.series:
        try:
            series.size = size_in(text, unit)
        except XlcalcError as error:
            series.size_fault = error.at("the size in the title")


def _misaligned(table: Table, heading: Heading, rows: Positions) -> Mask:
    if not len(rows) or table.widths is None:
        return np.zeros(len(table.rows), dtype=bool)
    widths = table.widths[rows]
    usual = (
        heading.rows[0] if heading.rows else rows[np.argmax(widths == np.bincount(widths).argmax())]
    )
    misaligned = table.misaligned(int(usual))
    if misaligned[rows].all():
        advice = "a decimal comma needs semicolons between the columns, or --separator none"
        raise InputError(
            f"{table.place(rows[0])}: has {widths[0]} cells, but the heading has "
            f"{table.widths[usual]}; {advice if table.separator == ',' else 'save it as CSV'}"
        )
    return misaligned


def _account(
    sheet: Sheet, body: Body, titles: Positions, filled: Positions, intake: Intake
) -> None:
    table, layout, lines = sheet.table, sheet.layout, sheet.table.lines
    empty = np.setdiff1d(np.arange(len(lines)), filled)
    continued = np.setdiff1d(np.arange(1, table.last_line + 1, dtype=np.int32), lines)
    for fate, rows in (
        (Text("title", "заголовок"), titles),
        (Text("heading", "шапка таблицы"), sheet.heading.rows + body.headings),
        (READINGS, body.readings),
        (Text("statistics or limits", "итоги или пределы"), body.statistics),
        (Text("remarks", "примечания"), body.remarks),
        (EMPTY, empty),
    ):
        intake.account(fate, lines[rows], table.sheet)
    intake.account(Text("the rest of a quoted cell", "продолжение ячейки в кавычках"), continued)

    start, end = body.readings[[0, -1]] if len(body.readings) else (0, 0)
    one_column = layout.part is None and len(layout.readings) == 1 and not layout.long
    for kind, found in {
        "statistics-row": lines[body.statistics],
        "remark-row": lines[body.remarks],
        "numbers-in-title": lines[_titles_with_numbers(sheet.grid, titles, layout)],
        "hidden-row": lines[np.intersect1d(body.readings, list(table.hidden_rows)).astype(int)],
        "empty-row": lines[empty[(empty > start) & (empty < end) & one_column]],
        "continued-row": continued[continued > lines[start]],
    }.items():
        if len(found):
            intake.notice(kind, _NOTICES[kind], what=rows_named(found))
    for kind, columns in {
        "unused-column": layout.unused,
        "hidden-column": [c for c in layout.readings if c.index in table.hidden_columns],
    }.items():
        for start in range(0, len(columns), 10):  # every one is named
            what = listed_in_both(column.label for column in columns[start : start + 10])
            intake.notice(kind, _NOTICES[kind], what=what)


def _titles_with_numbers(grid: Texts, titles: Positions, layout: Layout) -> list[int]:
    return [
        row
        for row in titles.tolist()
        if any(number_in(grid[row, column.index]) is not None for column in layout.readings)
        and not header_field("\t".join(filter(None, grid[row])))
    ]
