"""Excel's values as xlwings delivers them."""

from typing import Any

from xlcalc.core.errors import CellError

# Each error's number for VBA's CVErr.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
# Without these, xlwings makes an error cell a blank, and a column a row.
READ_OPTIONS = {"ndim": 2, "err_to_str": True}
# What the error of a function in `xlcalc.udfs`, which has to be text, has after its code.
ERROR_MARK = " xlcalc: "

_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
_COM_ERRORS = range(0x800A0000 - 2**32, 0x800B0000 - 2**32)


def from_excel(argument: Any) -> Any:
    """An argument as `xlcalc.call` takes it."""
    if not isinstance(argument, list):
        return _cell(argument)
    rows = [[_cell(cell) for cell in row] for row in argument]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _cell(cell: Any) -> Any:
    if type(cell) is int and cell in _COM_ERRORS:  # one that xlwings doesn't know, as #SPILL!
        return CellError.holding(_CODES.get(cell - _COM_ERRORS.start, "#VALUE!"))
    if isinstance(cell, str) and cell.startswith("#") and ERROR_MARK in cell:
        return CellError.holding(cell.partition(ERROR_MARK)[0])
    return cell
