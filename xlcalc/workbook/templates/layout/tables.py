"""Tables: columns that the user fills, beside columns that are computed."""

import re
from collections.abc import Sequence

from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, look
from xlcalc.workbook.templates.layout.context import Named, unit_of
from xlcalc.workbook.templates.layout.formulas import capitalised, given, joined, unit_text
from xlcalc.workbook.templates.layout.grid import CENTRED, WORDS, Grid, live, numeric
from xlcalc.workbook.templates.layout.parts import Column, Entries
from xlcalc.workbook.templates.layout.validation import validate
from xlcalc.workbook.templates.layout.workings import Block, put_array

_IN_THIS_ROW = re.compile(r"\[(#|\w+)\]")
_MOST_ROWS_KEPT_TOGETHER = 25
_ROW_HEIGHT = 15


def add_table(
    grid: Grid, columns: Sequence[Column | Entries], rows: int, name: str, unless_blank: str
) -> None:
    """With `unless_blank`, a row is computed only if that column has something in it."""
    context = grid.context
    top = grid.row(*map(_heading, columns)) + 1
    if rows > 2 * _MOST_ROWS_KEPT_TOGETHER:
        grid.page.sheet.print_title_rows = f"{top - 1}:{top - 1}"
    places, left = {}, 1
    ragged = bool(unless_blank) or any(isinstance(column, Entries) for column in columns)
    for column in columns:
        cells = places[column.name] = grid.cells(top, left, rows)
        kind = column.kind if isinstance(column, Entries) else None
        context.define(column.name, Named(cells, kind, grid.cells(top - 1, left), ragged))
        left += column.span if isinstance(column, Column) else 1
    if name:
        entered = [places[c.name].cells.min_col for c in columns if isinstance(c, Entries)]
        context.define(name, Named(grid.cells(top, entered[0], rows, len(entered))))

    def in_row(formula: str, row: int, qualified: bool = False) -> str:
        def cell(match: re.Match[str]) -> str:
            if match[1] == "#":
                return str(row)
            place = places[match[1]].at(row)
            return str(place) if qualified else place.local

        own = unless_blank and f"[{unless_blank}]" != formula and not _is_key(formula)
        guarded = f'IF({given(f"[{unless_blank}]")},{formula},"")' if own else formula
        return _IN_THIS_ROW.sub(cell, guarded)

    def _is_key(formula: str) -> bool:
        return any(c.name == unless_blank and getattr(c, "cells", 0) == formula for c in columns)

    shown = [_as_rows(grid, column, rows) for column in columns]
    for row in range(1, rows + 1):
        cells_of_row = []
        for column in shown:
            cell = _cell(column, row)
            if isinstance(column, Column) and isinstance(column.cells, str):
                cell = cell._replace(value=live(in_row(column.cells, row)))
            cells_of_row.append(cell)
        grid.row(*cells_of_row)
    context.remarks = [
        said
        for remark in context.remarks
        for said in (
            [in_row(remark, row + 1, qualified=True) for row in range(rows)]
            if _IN_THIS_ROW.search(remark)
            else [remark]
        )
    ]
    for column in columns:
        _finish(grid, column, places[column.name])


def room_for(rows: int) -> float:
    """Points of height that a table wants on the present sheet of paper."""
    return _ROW_HEIGHT * (2 + (rows if rows <= _MOST_ROWS_KEPT_TOGETHER else 4))


def _is_array(column: Column) -> bool:
    return isinstance(column.cells, str) and not _IN_THIS_ROW.search(column.cells)


def _as_rows(grid: Grid, column: Column | Entries, rows: int) -> Column | Entries:
    """An array formula can't lie over merged cells, so a wide column reads it from the workings."""
    if isinstance(column, Entries) or not _is_array(column):
        return column
    if column.span == 1:
        return column._replace(cells=())
    return column._replace(cells=grid.context.array(str(column.cells), rows, 1).column(1))


def _heading(column: Column | Entries) -> Cell:
    if isinstance(column, Entries):
        label = capitalised(Text(column.kind.en, column.kind.ru))
        return Cell(joined(label, unit_text(unit_of(column.kind))), look.HEADER)
    # A plain label is a symbol, and keeps its case.
    words = capitalised(column.label) if isinstance(column.label, Text) else column.label
    label = joined(words, unit_text(column.unit))
    value = live(column.live_label, label) if column.live_label else label
    return Cell(value, look.HEADER, column.span)


def _cell(column: Column | Entries, row: int) -> Cell:
    if isinstance(column, Entries):
        is_number = isinstance(column.kind, Number)
        style = numeric(look.INPUT, column.digits if is_number else "@").aligned("center")
        return Cell(column.values[row - 1] if row <= len(column.values) else None, style)
    fixed = () if isinstance(column.cells, str) else column.cells
    words = CENTRED if column.verdicts else WORDS
    style = words if column.digits is None or column.verdicts else numeric(CENTRED, column.digits)
    return Cell(fixed[row - 1] if row <= len(fixed) else None, style, column.span)


def _finish(grid: Grid, column: Column | Entries, cells: Block) -> None:
    if isinstance(column, Entries):
        if len(column.values) > cells.height:
            raise ValueError(f"the column {column.name} has more values than rows")
        validate(cells, column.kind, grid.context.workings)
        return
    if _is_array(column) and column.span == 1:
        put_array(grid.page, cells, str(column.cells))
    if column.verdicts:
        grid.colour_verdicts(cells)
