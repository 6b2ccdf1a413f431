"""The hidden sheet: array results, the inputs of rules, lists, and what functions have to say.

An array formula can't lie over merged cells, so the visible sheets read their tables from here.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, cast

from openpyxl.chart import Reference
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from xlcalc.reports.sheets import Formula, Page, look

WORKINGS = "Workings"


class Block(NamedTuple):
    """A rectangle of cells. As text it is its own absolute reference."""

    cells: Reference

    def __str__(self) -> str:
        return str(self.cells)

    @property
    def sheet(self) -> Worksheet:
        return cast(Worksheet, self.cells.worksheet)

    @property
    def height(self) -> int:
        return int(self.cells.max_row - self.cells.min_row + 1)

    @property
    def local(self) -> str:
        """Such as B5:C9."""
        return str(self).rpartition("!")[2].replace("$", "")

    def values(self) -> list[Any]:
        """What its first column holds."""
        top, left = self.cells.min_row, self.cells.min_col
        return [self.sheet.cell(top + row, left).value for row in range(self.height)]

    def at(self, row: int, column: int = 1) -> "Block":
        top, left = self.cells.min_row + row - 1, self.cells.min_col + column - 1
        return Block(Reference(self.sheet, left, top, left, top))

    def column(self, column: int, skip: int = 0) -> str:
        """The formula of a table's column that shows this one, less `skip` rows of headings."""
        return f"INDEX({self},[#]+{skip},{column})" if skip else f"INDEX({self},[#],{column})"


def block(page: Page, top: int, left: int, height: int = 1, width: int = 1) -> Block:
    return Block(Reference(page.sheet, left, top, left + width - 1, top + height - 1))


def put_array(page: Page, cells: Block, formula: str) -> None:
    first = page.sheet.cell(cells.cells.min_row, cells.cells.min_col)
    first.value = ArrayFormula(cells.local, f"={formula}")


class Workings:
    """Blocks follow each other down the sheet, each with its purpose in the first column."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._free_row = 1

    def reserve(self, purpose: str, height: int = 1, width: int = 1) -> Block:
        self.page.put(self._free_row, 1, purpose, look.NOTE)
        self._free_row += height
        return block(self.page, self._free_row - height, 2, height, width)

    def put(self, cell: Block, formula: str) -> None:
        self.page.put(cell.cells.min_row, cell.cells.min_col, Formula(f"={formula}"))

    def cell(self, purpose: str, formula: str) -> Block:
        return self.rows(purpose, [[formula]])

    def rows(self, purpose: str, formulas: Sequence[Sequence[str]]) -> Block:
        cells = self.reserve(purpose, len(formulas), len(formulas[0]))
        for row, line in enumerate(formulas, 1):
            for column, formula in enumerate(line, 1):
                self.put(cells.at(row, column), formula)
        return cells

    def array(self, purpose: str, formula: str, height: int, width: int = 1) -> Block:
        cells = self.reserve(purpose, height, width)
        put_array(self.page, cells, formula)
        return cells
