"""Sorts the rows under a heading into readings and the rest, so that none is lost unseen."""

import re
from dataclasses import dataclass, field

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.files.tables import Table
from xlcalc.inspection.readers.heading import Heading, Row, could_be_reading, states_size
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
    name = layout.describing.get("name")
    columns = {column.index for column in (layout.part, name, *layout.unused) if column}
    first = layout.readings[0].index
    found = set()
    for column in {index for index in columns if index < first} | {first}:
        labels = [text for text in set(grid[rows, column]) if _is_label(text)]
        for number in rows[np.isin(grid[rows, column], labels)].tolist() if labels else ():
            # A characteristic may be called "Range", and a remark may read "max".
            others = (c for c in (layout.part, layout.describing.get("size")) if c)
            if not any(grid[number, other.index] for other in others if other.index != column):
                found.add(number)
    return found


def _is_label(text: str) -> bool:
    """As "Mean" is, or "Mean: 1.994" at the foot of a single column."""
    captioned = ":" in text or "=" in text[1:]
    return bool(text) and (captioned or not text[-1].isdigit()) and is_statistic(text)


def _is_remark(row: Row, layout: Layout, ids: list[str]) -> bool:
    """Whether a row with no number is a note or a signature, rather than a part with no reading."""
    first = next(filter(None, row))
    if layout.part is None:
        return starts_with_field(first) and not any(
            row[c.index] for c in layout.describing.values() if row[c.index] != first
        )
    part = row[layout.part.index]
    if any(row[column.index] for column in layout.describing.values()) and not starts_with_field(
        first
    ):
        return False
    if not part:
        return starts_with_field(first)
    if _shape(part) in map(_shape, ids) or not ids:
        return False
    wordy = re.search(r"[^\W\d_]{4}", part) and not any(re.search(r"[^\W\d_]{4}", i) for i in ids)
    alone = not any(row[column.index] for column in layout.readings)
    return starts_with_field(part) or bool(wordy and alone and (" " in part or ":" in part))


def _shape(text: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", text))
