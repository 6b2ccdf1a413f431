"""Sorts the rows under a heading into readings and the rest, so that none is lost unseen."""

import re
from dataclasses import dataclass, field

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.files.tables import Table
from xlcalc.inspection.readers.heading import Heading, Row, could_be_reading, is_size, states_size
from xlcalc.inspection.readers.layout import Layout
from xlcalc.inspection.readers.vocabulary import is_statistic, role_of, starts_with_field
from xlcalc.inspection.series import Positions, Texts, distinct
from xlcalc.inspection.values import number_in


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
    body.statistics = sorted(_labelled_statistics(grid, rows, layout) | totals & set(rows.tolist()))
    numeric &= ~np.isin(rows, body.statistics)
    ids = grid[rows[numeric][:100], layout.part.index].tolist() if layout.part else []
    heading_rows = [grid[row].tolist() for row in heading.rows]
    for number in np.setdiff1d(rows[~numeric], body.statistics).tolist():
        row = grid[number].tolist()
        cells = [row[column] for column in columns]
        if row in heading_rows:
            body.headings.append(number)
        elif any(map(could_be_reading, cells)):
            continue
        elif any(map(states_size, cells)) or sum(role_of(c) in ("part", "value") for c in row) > 1:
            raise InputError(
                f"{table.place(number)}: another heading starts here; "
                "give each table a file or a sheet of its own"
            )
        elif _is_remark(row, layout, ids):
            body.remarks.append(number)
    body.readings = np.setdiff1d(rows, body.headings + body.statistics + body.remarks)
    return body


def _labelled_statistics(grid: Texts, rows: Positions, layout: Layout) -> set[int]:
    """Rows labelled "Mean", "Max" and the like, where a part's number would stand or before it."""
    first = layout.readings[0].index
    before = [
        c.index for c in (layout.describing.get("name"), *layout.unused) if c and c.index < first
    ]
    # A characteristic may be called "Range", but then its row has a part or a size.
    marks = [column.index for column in (layout.part, layout.describing.get("size")) if column]
    found = set()
    for column in {*before, first, *([layout.part.index] if layout.part else [])}:
        texts, codes = distinct(grid[rows, column])
        labels = np.array(list(map(_is_label, texts)), dtype=bool)
        if column in before:  # "min" on row after row says which reading it is, or who took it
            labels &= np.bincount(codes) == 1
        for number in rows[labels[codes]].tolist():
            if not any(grid[number, other] for other in marks if other != column):
                found.add(number)
    return found


def _is_label(text: str) -> bool:
    """As "Mean" is, or "Mean: 1.994" at the foot of a single column."""
    captioned = ":" in text or "=" in text[1:]
    return bool(text) and (captioned or not text[-1].isdigit()) and is_statistic(text)


def _is_remark(row: Row, layout: Layout, ids: list[str]) -> bool:
    """Whether a row with no number is a note or a signature, rather than a part with no reading."""
    part = row[layout.part.index] if layout.part else ""
    if part and (not ids or _shape(part) in map(_shape, ids)):
        return False
    if any(map(is_size, row)):
        return False
    if starts_with_field(next(filter(None, row))):
        return True
    alone = sum(map(bool, row)) == 1
    return alone and " " in part and _has_word(part) and not any(map(_has_word, ids))


def _has_word(text: str) -> bool:
    return bool(re.search(r"[^\W\d_]{4}", text))


def _shape(text: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", text))
