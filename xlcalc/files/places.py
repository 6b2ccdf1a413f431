"""Where a value stands in its file: a line of text, or a cell of a sheet."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.text import Text

NOWHERE = 0  # the row of a value that the file lacks


@dataclass(frozen=True, eq=False)
class Places:
    """The places of a column of values."""

    rows: NDArray[np.int32]  # counted from 1, as an editor or a spreadsheet shows them
    columns: NDArray[np.int32] | None = None  # counted from 0; None in a text file
    sheet: str = ""

    def address(self, position: int) -> str:
        """The short form, for a table: "12" for a line, "B12" for a cell, "" for nowhere."""
        column = None if self.columns is None else int(self.columns[position])
        return _address(int(self.rows[position]), column)

    def addresses(self) -> list[str]:
        columns = [None] * len(self.rows) if self.columns is None else self.columns.tolist()
        return list(map(_address, self.rows.tolist(), columns))

    def label(self, position: int) -> Text:
        """The long form, for a sentence: "line 12", or "cell Lot!B12"."""
        address = self.address(position)
        if not address:
            return Text("not in the file", "нет в файле")
        if self.columns is None:
            return Text(f"line {address}", f"строка {address}")
        address = f"{self.sheet}!{address}" if self.sheet else address
        return Text(f"cell {address}", f"ячейка {address}")


@cache
def column_letters(column: int) -> str:
    """A, B… AA, for a column counted from 0."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def _address(row: int, column: int | None) -> str:
    if row == NOWHERE:
        return ""
    return str(row) if column is None else f"{column_letters(column)}{row}"
