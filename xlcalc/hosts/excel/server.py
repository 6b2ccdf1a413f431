"""The one Python function that the .xlam calls. Installed add-ins rely on both of its names."""

from typing import Any

import xlwings

from xlcalc.core.errors import XlcalcError
from xlcalc.hosts.cells import calculate
from xlcalc.hosts.excel.values import ERROR_NUMBERS, READ_OPTIONS, from_excel

_LONGEST_IN_ARRAY = 255  # some versions of Excel turn a VBA array with longer text into #VALUE!


def answer(name, *arguments):  # type: ignore[no-untyped-def]  # xlwings converts by the hints
    """A result for bridge.bas. Numbers are floats, so an int can stand for an error."""
    rows = calculate(name, list(map(from_excel, arguments)))
    if len(rows) > 1 or len(rows[0]) > 1:
        rows = [list(map(_shortened, row)) for row in rows]
    return [list(map(_for_vba, row)) for row in rows]


def _shortened(cell: Any) -> Any:
    is_long = isinstance(cell, str) and len(cell) > _LONGEST_IN_ARRAY
    return cell[: _LONGEST_IN_ARRAY - 1] + "…" if is_long else cell


def _for_vba(cell: Any) -> Any:
    return ERROR_NUMBERS[cell.code] if isinstance(cell, XlcalcError) else cell


xlwings.arg("*arguments", **READ_OPTIONS)(xlwings.func(answer))
