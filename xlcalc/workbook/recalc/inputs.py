"""Put new inputs into named cells."""

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.numbers import AmbiguousNumberError, split_quantity
from xlcalc.core.quantities import is_quantity, split_pint
from xlcalc.core.text import quoted, suggestion
from xlcalc.core.units import Unit, convert, parse_unit
from xlcalc.core.values import as_rows, is_blank, tidy
from xlcalc.files.cells import PerCent
from xlcalc.files.tables import Table
from xlcalc.workbook.recalc.book import Book
from xlcalc.workbook.recalc.sheet import Area, Position, Sheet

_SERIAL_NUMBER = re.compile(r"0[0-9]+")


def set_inputs(book: Book, stored: Sequence[Table], inputs: Mapping[str, Any]) -> None:
    """Fill each named cell or block. `stored` holds the sheets' values as the file has them."""
    if not inputs:
        return
    tables = {table.sheet: table for table in stored}
    computed = {(f.sheet, position) for f in book.formulas for position in f.area.positions()}
    for name, value in inputs.items():
        try:
            sheet, area = _target(book, name)
            if any((sheet, position) in computed for position in area.positions()):
                raise InputError("holds a formula, and only an input can be set")
            for position, cell in _laid_over(area, value):
                unit = _unit_beside(tables[sheet.name], position) if area[2:] == (1, 1) else None
                sheet.store(position, _input_value(cell, unit, book), computed=False)
        except XlcalcError as error:
            raise error.at(name) from None


def _target(book: Book, name: str) -> tuple[Sheet, Area]:
    if found := book.locate(name):
        return found
    if name.casefold() in book.names:
        raise InputError("this name is not one block of cells; give the cell, as in Sheet1!B5")
    hint = suggestion(name, book.names) or "; give a named cell, or one such as Sheet1!B5"
    raise InputError(f"the workbook has no such name{hint}")


def _laid_over(area: Area, value: Any) -> list[tuple[Position, Any]]:
    """Every cell of the block with its new value, so that no old one stays below the new."""
    rows = as_rows(value)
    if area.width == 1 and len(rows) == 1:
        rows = [[cell] for cell in rows[0]]
    if len(rows) > area.height or any(len(row) > area.width for row in rows):
        given = f"{len(rows)}×{max(map(len, rows))}"
        raise InputError(f"{given} values don't fit its {area.height}×{area.width} cells")
    cells = {
        (area.top + down, area.left + across): cell
        for down, row in enumerate(rows)
        for across, cell in enumerate(row)
    }
    return [(position, cells.get(position)) for position in area.positions()]


def _unit_beside(table: Table, position: Position) -> Unit | None:
    """The unit that the cell to the right names, as in the templates."""
    row, column = position
    try:
        label = table.rows[row - 1][column]
        return parse_unit(label) if isinstance(label, str) and label.strip() else None
    except (IndexError, XlcalcError):
        return None


def _input_value(cell: Any, unit: Unit | None, book: Book) -> Any:
    """A number wherever one is meant, since native formulas take any text as above any number."""
    if isinstance(cell, XlcalcError):
        raise cell
    if is_blank(cell):
        return None
    if isinstance(cell, PerCent):
        return _typed(cell.with_unit, unit)
    if isinstance(cell, str):
        return _typed(cell.strip(), unit)
    if isinstance(cell, datetime.date):
        return to_excel(cell, MAC_EPOCH if book.counts_from_1904 else WINDOWS_EPOCH)  # type: ignore[no-untyped-call]
    if is_quantity(cell) and unit:
        return tidy(convert(*split_pint(cell), unit))
    if not isinstance(cell, Real) or not math.isfinite(cell):
        raise InputError(f"{quoted(cell)} can't stand in this cell")
    return cell


def _typed(text: str, unit: Unit | None) -> Any:
    if text.upper() in ("TRUE", "FALSE", "ИСТИНА", "ЛОЖЬ"):
        return text.upper() in ("TRUE", "ИСТИНА")
    try:
        number, typed_unit = split_quantity(text)
    except AmbiguousNumberError:
        raise
    except InputError:
        return text
    if not typed_unit:
        return text if _SERIAL_NUMBER.fullmatch(text) and not unit else number
    if unit is None:
        return tidy(number / 100) if typed_unit == "%" else text
    given = parse_unit(typed_unit)
    if given.offset != unit.offset:
        raise InputError(f"give it in {unit.text}; the cell could be a temperature or a difference")
    return tidy(convert(number, given, unit))
