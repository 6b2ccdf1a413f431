"""Where the heading of a simple table is."""

from xlcalc.files.cells import Table, cell_text


def heading_row(table: Table) -> int:
    """The first row with several cells, since a title has one; or else the first in use."""
    counts = [sum(bool(cell_text(cell)) for cell in row) for row in table.rows[:100]]
    return next((row for least in (2, 1) for row, n in enumerate(counts) if n >= least), 0)
