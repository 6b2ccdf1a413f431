"""Arguments declared ANY_UNIT: bring them to one unit, so that the function sees bare numbers."""

import numbers
from typing import Any

import numpy as np

from xlcalc.core.catalogue import Function
from xlcalc.core.errors import UnitError, XlcalcError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.quantities import is_quantity, split_pint
from xlcalc.core.units import Unit, convert, parse_unit
from xlcalc.core.values import as_array

_BARE_TYPES = frozenset({float, int, type(None)})


def in_one_unit(function: Function, cells: list[Any]) -> tuple[list[Any], Unit | None]:
    """The cells as numbers in the first unit that any of them names, and that unit.

    Either all name a unit or none does, zero aside: beside "25 mm", a bare 2 could be mm or µm.
    """
    if _BARE_TYPES.issuperset(map(type, cells)):
        return cells, None
    first: Unit | None = None
    bare = ""

    def stripped(cell: Any, name: str) -> Any:
        nonlocal first, bare
        if hasattr(cell, "__array__") and not is_quantity(cell):
            cell = as_array(cell)
            if cell.dtype.kind not in "fiu" or not cell.ndim:
                cell = cell.tolist()
        if isinstance(cell, list | tuple):
            return [stripped(item, name) for item in cell]
        magnitude, unit = _split(cell)
        if unit is None:
            if not bare and np.any(magnitude):
                bare = name
            return cell
        first = first or unit
        return _converted(magnitude, unit, first)

    converted = list(cells)
    for position, parameter in enumerate(function.parameters):
        if parameter.shares_unit:
            try:
                converted[position] = stripped(cells[position], parameter.name)
            except XlcalcError as error:
                raise error.at(parameter.name) from None
    if first and bare:
        raise UnitError(
            f"{bare}: a bare number stands beside values in {first.text}; "
            "give every value its unit, or none"
        )
    return converted, first


def _converted(magnitude: Any, unit: Unit, shared: Unit) -> Any:
    if unit.pint_name.removeprefix("delta_") == shared.pint_name.removeprefix("delta_"):
        return magnitude
    # One argument may be a temperature and the next its σ, and only the first has an offset.
    if unit.offset or shared.offset:
        raise UnitError("give all the temperatures on one scale")
    return convert(magnitude, unit, shared)


def _split(cell: Any) -> tuple[Any, Unit | None]:
    """Magnitude and unit. What is no number counts as 0, and is left for its argument to refuse."""
    if is_quantity(cell):
        return split_pint(cell)
    if not isinstance(cell, str):
        return (cell if isinstance(cell, numbers.Number | np.ndarray) else 0), None
    try:
        number, text = split_quantity(cell)
        return number, parse_unit(text) if text else None
    except XlcalcError:
        return 0, None
