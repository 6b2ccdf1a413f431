"""One function over whole columns, in SI, where a bad element spoils only its own place."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.catalogue import NOT_FINITE, Function
from xlcalc.core.errors import NoSolutionError, XlcalcError
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.values import Mask

# The rows still to compute. The slice of all of them spares a copy of every column.
_Index = slice | NDArray[np.intp]
_EMPTY: dict[str, Any] = {"number": np.nan, "flag": False, "text": ""}


@dataclass
class Column:
    """Results row by row. A failed row holds NaN, False or "", and its reason is in `errors`."""

    values: NDArray[Any]
    failed: Mask
    errors: NDArray[np.object_] | None = None

    def spoil(self, rows: Any, error: XlcalcError) -> None:
        if self.errors is None:
            self.errors = np.full(len(self.failed), None)
        self.errors[rows] = error
        self.failed[rows] = True

    def error_at(self, row: int) -> XlcalcError | None:
        """Why the row failed; None if it did not, or was skipped."""
        return None if self.errors is None else self.errors[row]


def over_columns(
    function: Function, arguments: list[Any], size: int, skip: Mask | None = None
) -> Column:
    """Compute a function that gives a number, a flag or text for `size` rows.

    `arguments` holds, for every parameter, a value that is already read (SI, a parsed size, the
    default) or a 1-D array with one for each row. Ranges are checked here. Rows in `skip` fail
    with no reason of their own.
    """
    dtype = {"number": float, "flag": bool, "text": object}[function.returns]
    failed = np.zeros(size, bool) if skip is None else skip.copy()
    column = Column(np.full(size, _EMPTY[function.returns], dtype), failed)
    varying = [
        position
        for position, parameter in enumerate(function.parameters)
        if isinstance(arguments[position], np.ndarray) and not parameter.kind.takes_range
    ]
    # Arguments that take one value at a time split the rows into groups that share them.
    keys = [
        position
        for position in varying
        if not function.parameters[position].takes_columns or arguments[position].dtype == object
    ]
    columns = [position for position in varying if position not in keys]
    rows: _Index = np.flatnonzero(~failed) if failed.any() else slice(None)
    for key, group in _groups([arguments[position] for position in keys], rows, size):
        shared = list(arguments)
        for position, value in zip(keys, key, strict=True):
            shared[position] = value
        _compute_group(function, shared, columns, group, column)
    if function.returns == "number" and not (finite := np.isfinite(column.values)).all():
        column.spoil(~finite & ~column.failed, NoSolutionError(NOT_FINITE))
        column.values[~finite] = np.nan
    return column


def _groups(
    keys: list[NDArray[Any]], rows: _Index, size: int
) -> Iterator[tuple[tuple[Any, ...], _Index]]:
    if not keys:
        if isinstance(rows, slice) or rows.size:
            yield (), rows
        return
    members: dict[tuple[Any, ...], list[int]] = {}
    each_key = zip(*(key[rows].tolist() for key in keys), strict=True)
    for row, key in zip(np.arange(size)[rows].tolist(), each_key, strict=True):
        members.setdefault(key, []).append(row)
    for key, group in members.items():
        yield key, np.array(group)


def _compute_group(
    function: Function, arguments: list[Any], columns: list[int], rows: _Index, column: Column
) -> None:
    """Compute the rows at once; after an error, spoil those at fault and compute the rest."""
    pending = [rows]
    while pending:
        rows = pending.pop()
        values = [a[rows] if position in columns else a for position, a in enumerate(arguments)]
        try:
            result = function.run(_checked(function, values))
            column.values[rows] = np.nan if isinstance(result, complex) else result
        except XlcalcError as error:
            numbers = np.arange(len(column.failed))[rows] if isinstance(rows, slice) else rows
            if error.where is True or not columns or len(numbers) <= 1:
                column.spoil(numbers, error)
            elif isinstance(error.where, np.ndarray) and error.where.shape == numbers.shape:
                column.spoil(numbers[error.where], error)
                pending += [] if error.where.all() else [numbers[~error.where]]
            else:  # the error doesn't say which rows caused it, so find them by halving
                pending += np.array_split(numbers, 2)


def _checked(function: Function, values: list[Any]) -> list[Any]:
    for position, parameter in enumerate(function.parameters):
        kind, value = parameter.kind, values[position]
        if value is None or kind.takes_range:
            continue
        try:
            kind.check(value)
        except XlcalcError as error:
            raise error.at(parameter.name) from None
        if isinstance(kind, Number) and kind.whole:
            values[position] = np.round(value) if np.ndim(value) else round(value)
    return values
