"""The bridge to pint's Quantity, for Python programs."""

import sys
from typing import Any

from xlcalc.core.errors import InputError
from xlcalc.core.units import Unit, unit_from_pint
from xlcalc.core.values import as_array


def is_quantity(value: object) -> bool:
    # Nobody can hold a Quantity before pint is imported, so a plain call need not import it.
    return "pint" in sys.modules and isinstance(value, sys.modules["pint"].Quantity)


def split_pint(quantity: Any) -> tuple[Any, Unit]:
    """A Quantity's magnitude, as a float or an array of floats, and its unit."""
    try:
        magnitude = as_array(quantity.magnitude).astype(float, copy=False)  # masked is NaN
    except (TypeError, ValueError, OverflowError):
        raise InputError("the quantity's magnitude is not a real number") from None
    unit = unit_from_pint(quantity.units, f"{quantity.units:~P}")
    return (magnitude if magnitude.ndim else float(magnitude)), unit
