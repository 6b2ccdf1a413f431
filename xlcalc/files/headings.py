"""Where the heading of a simple table is, and what lies in a row of units below it."""

from collections.abc import Iterable

from xlcalc.core.errors import XlcalcError
from xlcalc.core.units import parse_unit
from xlcalc.files.cells import Cell, Table, cell_text


def heading_row(table: Table) -> int:
    """The first row with several cells, since a title has one; or else the first in use."""
    counts = [sum(bool(cell_text(cell)) for cell in row) for row in table.rows[:100]]
    return next((row for least in (2, 1) for row, n in enumerate(counts) if n >= least), 0)


def units_in(cells: Iterable[Cell]) -> list[str] | None:
    """The unit in each cell, or "" for a blank or a dash. None unless these are a row of units."""
    units = [cell_text(cell).strip("[]() -–—") for cell in cells]
    try:
        for unit in units:
            parse_unit(unit)
    except XlcalcError:
        return None
    return units if any(unit and not unit.isdigit() for unit in units) else None
