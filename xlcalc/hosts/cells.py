"""One call from a spreadsheet, the same in every host."""

from collections.abc import Sequence
from typing import Any

from xlcalc.api.cells import call
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.core.values import Rows


def calculate(name: str, arguments: Sequence[Any]) -> Rows:
    """The result as a range, with an XlcalcError wherever a cell is to show an error."""
    try:
        with collect_cautions():  # a cell has no room for them; CALC_EXPLAIN shows them
            result = call(name, *arguments)
    except XlcalcError as error:
        return [[error]]
    except Exception as fault:  # a fault of ours must spoil one cell, and not stop the host
        return [[XlcalcError(f"{name}: internal error: {fault!r}")]]
    return result if isinstance(result, list) else [[result]]
