"""A table and its cells, as every reader of files gives them."""

import datetime
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.errors import FileError, InputError
from xlcalc.core.limits import MOST_RANGE_CELLS, MOST_ROWS
from xlcalc.core.text import Text
from xlcalc.files.places import column_letters

_DECIMAL_COMMA = re.compile(r"^([-+−]?\d+),(\d{3})(?![\d.,])")
_PADDING = re.compile(r"0{2,}")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')  # of a number format: a % among these is only a sign
# A function of one column's range, such as AVERAGE(B2:B9); ods writes [.B2:.B9].
_TOTAL = re.compile(r"[(,;]\[?\.?\$?([A-Z]{1,3})\$?[0-9]+:\.?\$?\1\$?[0-9]+\]?\)")


class Spoilt(InputError):
    """A cell that holds an error, or a formula with no stored value. It is never a blank."""

    raw: str
    reason: Text

    @classmethod
    def error(cls, code: str) -> Self:
        reason = Text("the cell holds the error {code}", "в ячейке ошибка {code}")
        spoilt = cls._because(code, reason.format(code=code))
        spoilt.code = code
        return spoilt

    @classmethod
    def formula(cls, formula: str) -> Self:
        reason = Text(
            "a formula with no stored value; open the file in a spreadsheet and save it",
            "формула без сохранённого значения; откройте файл в табличном редакторе и сохраните",
        )
        return cls._because(f"={formula}", reason)

    @classmethod
    def _because(cls, raw: str, reason: Text) -> Self:
        spoilt = cls(reason.en)
        spoilt.raw, spoilt.reason = raw, reason
        return spoilt


class Padded(float):
    """A whole number that its sheet shows with leading zeros, as 7 is shown as 007."""

    shown: str


class PerCent(float):
    """A number that its sheet shows in per cent, as 0.05 is shown as 5 %."""

    @property
    def with_unit(self) -> str:
        return f"{self * 100:.15g} %"


# A blank is "". Every cell of a text file is text.
Cell: TypeAlias = str | float | bool | datetime.date | datetime.time | Spoilt


@dataclass(frozen=True, eq=False)
class Table:
    """A text file or one sheet, from its first line or from A1. Its rows have one length."""

    path: Path
    rows: list[list[Cell]]
    lines: NDArray[np.int32]  # where each row starts, counted from 1
    form: Text
    # Of a text file:
    separator: str | None = None  # "" for a single column
    widths: NDArray[np.int32] | None = None  # of the rows as they were typed
    # Of a sheet:
    sheet: str = ""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    totals: frozenset[tuple[int, int]] = frozenset()  # cells that sum up their own column
    merged_down: tuple[tuple[int, int, int], ...] = ()  # the row, column and height of each

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @property
    def last_line(self) -> int:
        """In a text file, a quoted cell may run on over further lines."""
        further = 0 if self.separator is None else "".join(map(str, self.rows[-1])).count("\n")
        return int(self.lines[-1]) + further

    @property
    def decimal_comma(self) -> bool:
        """Whether the file's form shows that a comma in a number is its decimal mark."""
        return self.separator == ";"

    def settled(self, cell: Cell) -> Cell:
        """The cell, fit to be read apart from its file: among semicolons, 1,988 is 1.988."""
        if self.decimal_comma and isinstance(cell, str):
            return _DECIMAL_COMMA.sub(r"\1.\2", cell.strip())
        return cell

    def unmerged(self, first_row: int) -> Self:
        """With each merged cell that starts in `first_row` or below repeated down its column."""
        rows = [row.copy() for row in self.rows]
        for top, column, height in self.merged_down:
            if top >= first_row and column < self.width:
                for row in rows[top + 1 : top + height]:
                    row[column] = rows[top][column]
        return replace(self, rows=rows, merged_down=())

    def label(self, row: int, column: int | None = None) -> Text:
        """The place of a row or a cell, given by its position in `rows`."""
        line = self.lines[row]
        if self.separator is not None:
            return Text(f"line {line}", f"строка {line}")
        if column is None:
            return Text(f"sheet {self.sheet}, row {line}", f"лист {self.sheet}, строка {line}")
        address = f"{self.sheet}!{column_letters(column)}{line}"
        return Text(f"cell {address}", f"ячейка {address}")

    def place(self, row: int, column: int | None = None) -> str:
        return self.label(row, column).en

    def misaligned(self, heading: int) -> NDArray[np.bool_]:
        """The rows whose cells can't be matched to those of the heading.

        Among commas, a decimal comma makes a cell too many; among spaces, a blank leaves no trace.
        """
        if self.widths is None or self.separator not in (",", " "):
            return np.zeros(len(self.rows), dtype=bool)
        width = int(self.widths[heading])
        if self.separator == " ":
            return np.not_equal(self.widths, width)
        longer = self.widths > width
        for row in np.flatnonzero(longer).tolist():
            longer[row] = any(map(cell_text, self.rows[row][width:]))
        return longer


@dataclass
class SheetBuilder:
    """Gathers a sheet's cells, and refuses them before they can span more than the limit."""

    path: Path
    name: str
    hidden: bool = False
    spent: int = 0  # cells in the workbook's earlier sheets
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    totals: set[tuple[int, int]] = field(default_factory=set)
    merged_down: list[tuple[int, int, int]] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    width: int = 0

    def put(self, row: int, column: int, cell: Cell) -> None:
        if row >= len(self.rows) or column >= self.width:
            self.reach(row + 1, column + 1)
        cells = self.rows[row]
        if column >= len(cells):
            cells.extend([""] * (self.width - len(cells)))
        cells[column] = cell

    def note_formula(self, row: int, column: int, formula: str) -> None:
        total = _TOTAL.search(formula)
        if total and total[1] == column_letters(column):
            self.totals.add((row, column))

    def note_merged(self, row: int, column: int, height: int) -> None:
        if height > 1:
            self.merged_down.append((row, column, height))

    def reach(self, height: int, width: int) -> None:
        height, self.width = max(height, len(self.rows)), max(width, self.width)
        refuse_vast(self.path, height, self.width, self.spent)
        self.rows.extend([] for _ in range(height - len(self.rows)))

    def table(self, form: str) -> Table:
        for cells in self.rows:
            cells.extend([""] * (self.width - len(cells)))
        return Table(
            self.path,
            self.rows,
            np.arange(1, len(self.rows) + 1, dtype=np.int32),
            Text(f"{form} workbook", f"книга {form}"),
            sheet=self.name,
            hidden=self.hidden,
            hidden_rows=frozenset(self.hidden_rows),
            hidden_columns=frozenset(self.hidden_columns),
            totals=frozenset(self.totals),
            merged_down=tuple(self.merged_down),
        )


def refuse_vast(path: Path, height: int, width: int, spent: int = 0) -> None:
    if height > MOST_ROWS:
        raise FileError(f"{path}: has more than the limit of {MOST_ROWS:,} rows")
    if spent + height * width > MOST_RANGE_CELLS:
        raise FileError(
            f"{path}: spans {height:,} rows by {width:,} columns, "
            f"past the limit of {MOST_RANGE_CELLS:,} cells in a file"
        )


def cells_in(tables: list[Table]) -> int:
    return sum(len(table.rows) * table.width for table in tables)


def formatted(number: float, number_format: str, *, from_1904: bool = False) -> Cell:
    """What a number of an Excel sheet stands for, by its format: itself, a date, 5 % or 007."""
    if "%" in _LITERALS.sub("", number_format):
        return PerCent(number)
    if _PADDING.fullmatch(number_format) and number.is_integer():
        return padded(number, f"{number:0{len(number_format)}.0f}")
    from openpyxl.styles.numbers import is_date_format
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    if not is_date_format(number_format):
        return number
    try:
        moment: Cell = from_excel(number, MAC_EPOCH if from_1904 else WINDOWS_EPOCH) or ""
    except (OverflowError, ValueError):
        return Spoilt.error("#NUM!")
    return moment


def padded(number: float, shown: str) -> Padded:
    cell = Padded(number)
    cell.shown = shown
    return cell


def cell_text(cell: Cell) -> str:
    """A cell as its owner sees it: 7.0 is "7", and 007 keeps its zeros."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, Padded):
        return cell.shown
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, Spoilt):
        return cell.raw
    return str(cell).removesuffix(" 00:00:00")
