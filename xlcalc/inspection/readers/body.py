"""Sorts the rows under a heading into readings and the rest, so that none is lost unseen."""

import re
from dataclasses import dataclass, field

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.files.tables import Table
from xlcalc.inspection.readers.heading import Heading, Row, could_be_reading, is_size, states_size
from xlcalc.inspection.readers.layout import Layout
from xlcalc.inspection.readers.vocabulary import (
    header_field,
    is_dashes,
    is_statistic,
    names_part,
    role_of,
    starts_with_field,
)
from xlcalc.inspection.series import Positions, Texts, distinct
from xlcalc.inspection.values import number_in

_ANOTHER_TABLE = "give each table a file or a sheet of its own"
_LONGEST_CODE = 3


@dataclass
class Body:
    readings: Positions
    headings: list[int] = field(default_factory=list)  # repeated, as on each printed page
    statistics: list[int] = field(default_factory=list)
    remarks: list[int] = field(default_factory=list)


def sort_rows(table: Table, grid: Texts, rows: Positions, heading: Heading, layout: Layout) -> Body:
    body = Body(rows)
    columns = [column.index for column in layout.readings]
    numeric = np.zeros(len(rows), dtype=bool)
    for column in columns:
        texts, codes = distinct(grid[rows, column])
        numeric |= np.array([number_in(text) is not None for text in texts], dtype=bool)[codes]
    totals = {row for row, column in table.totals if column in columns}
    labelled = _labelled_statistics(grid, rows, layout)
    numeric &= ~np.isin(rows, [*labelled, *totals])
    ids = grid[rows[numeric][:100], layout.part.index].tolist() if layout.part else []
    foot = _foot(grid, rows, layout)
    statistics = _statistics(labelled, rows, foot) | totals & set(rows.tolist())
    fields = {number for number in foot if header_field("\t".join(filter(None, grid[number])))}
    body.statistics, body.remarks = sorted(statistics), sorted(fields - statistics)
    heading_rows = [grid[row].tolist() for row in heading.rows]
    for number in np.setdiff1d(rows[~numeric], body.statistics + body.remarks).tolist():
        row = grid[number].tolist()
        cells = [row[column] for column in columns]
        if row in heading_rows:
            body.headings.append(number)
        elif any(map(could_be_reading, cells)):
            continue
        elif any(map(states_size, cells)) or sum(role_of(c) in ("part", "value") for c in row) > 1:
            raise InputError(
                f"{table.place(number)}: another heading starts here; {_ANOTHER_TABLE}"
            )
        elif _is_remark(row, layout, ids):
            body.remarks.append(number)
    body.readings = np.setdiff1d(rows, body.headings + body.statistics + body.remarks)
    body.remarks.sort()
    _refuse_new_size(table, grid, heading, body)
    return body


def _refuse_new_size(table: Table, grid: Texts, heading: Heading, body: Body) -> None:
    """A line such as "Size: 25 h9" amid the readings is no remark: it governs those below it."""
    above = grid[: heading.end].tolist()
    limits = [label for _, label, _ in heading.limit_rows]
    restated = [number for number in body.statistics if set(grid[number]) & set(limits)]
    for number in sorted(body.remarks + restated) if len(body.readings) else ():
        row = grid[number].tolist()
        line = "\t".join(filter(None, row))
        key, _ = header_field(line) or ("", "")
        governs = key in ("size", "unit") or (not starts_with_field(line) and states_size(line))
        if (governs or number in restated) and number < body.readings[-1] and row not in above:
            raise InputError(
                f"{table.place(number)}: another size or unit starts here; {_ANOTHER_TABLE}"
            )


def _statistics(labelled: dict[int, str], rows: Positions, foot: list[int]) -> set[int]:
    """Amid the readings, a lone "SD" or "Max" is as likely a part's code or an operator."""
    places = dict(zip(np.searchsorted(rows, list(labelled)).tolist(), labelled, strict=True))
    spelt_out = {number for number, label in labelled.items() if len(label) > _LONGEST_CODE}
    in_blocks = {
        number
        for place, number in places.items()
        if place == len(rows) - 1 or places.keys() & {place - 1, place + 1}
    }
    # Under "Mean" stand S, R, n and whatever else was worked out.
    first = min(spelt_out.intersection(foot), default=np.inf)
    return spelt_out | in_blocks | {number for number in foot if number > first}


def _foot(grid: Texts, rows: Positions, layout: Layout) -> list[int]:
    """The rows under the last numbered part that have a word in place of a number."""
    if layout.part is None:
        return []
    foot: list[int] = []
    for number in map(int, rows[::-1]):
        label = grid[number, layout.part.index]
        if any(map(str.isdigit, label)):
            return foot
        foot += [number] if label else []
    return []


def _labelled_statistics(grid: Texts, rows: Positions, layout: Layout) -> dict[int, str]:
    """Rows labelled "Mean", "Max" and the like, where a part's number would stand or before it."""
    first = layout.readings[0].index
    before = [
        c.index for c in (layout.describing.get("name"), *layout.unused) if c and c.index < first
    ]
    # A characteristic may be called "Range", but then its row has a part or a size.
    marks = [column.index for column in (layout.part, layout.describing.get("size")) if column]
    found = {}
    for column in {*before, first, *([layout.part.index] if layout.part else [])}:
        texts, codes = distinct(grid[rows, column])
        labels = np.array(list(map(_is_label, texts)), dtype=bool)
        if column in before:  # "min" on row after row says which reading it is, or who took it
            labels &= np.bincount(codes) == 1
        for number in rows[labels[codes]].tolist():
            if not any(grid[number, other] for other in marks if other != column):
                found[number] = grid[number, column]
    return found


def _is_label(text: str) -> bool:
    """As "Mean" is, or "Mean: 1.994" at the foot of a single column."""
    captioned = ":" in text or "=" in text[1:]
    return bool(text) and (captioned or not text[-1].isdigit()) and is_statistic(text)


def _is_remark(row: Row, layout: Layout, ids: list[str]) -> bool:
    """Whether a row with no number is a note or a signature, rather than a part with no reading."""
    part = row[layout.part.index] if layout.part else ""
    if part and (not ids or names_part(part) or _shape(part) in map(_shape, ids)):
        return False
    if any(map(is_size, row)):
        return False
    if layout.part and all(map(is_dashes, filter(None, row))):
        return True
    if starts_with_field(next(filter(None, row))):
        return True
    alone = sum(map(bool, row)) == 1
    return alone and " " in part and _has_word(part) and not any(map(_has_word, ids))


def _has_word(text: str) -> bool:
    return bool(re.search(r"[^\W\d_]{4}", text))


def _shape(text: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", text))
