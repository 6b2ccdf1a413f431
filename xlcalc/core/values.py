"""The types that calculations take and give."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

# An argument annotated Real is handed whole columns; any other is handed one value at a time.
Real: TypeAlias = float | Floats
Truth: TypeAlias = bool | np.bool_ | Mask

# A range of cells. Each holds a number, text, a bool, None for a blank, or an XlcalcError.
Rows: TypeAlias = list[list[Any]]


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def as_rows(value: object) -> Rows:
    """Any value as a range: a scalar is one cell, and a flat list is one row."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return [[value]]
    if value and all(isinstance(row, list | tuple | np.ndarray) for row in value):
        return [list(row) for row in value]
    return [list(value)]


def as_array(value: object) -> NDArray[Any]:
    """Anything that numpy can read, as a plain array. A masked element becomes a blank."""
    if np.ma.is_masked(value):
        return np.array(np.ma.asarray(value).tolist(), object)
    return np.asarray(value)


def tidy(number: float) -> float:
    """Round to a cell's 15 digits, so that 25.021 mm is still 25.021 after a trip through SI."""
    return float(f"{number:.15g}") + 0.0  # adding zero turns −0 into 0
