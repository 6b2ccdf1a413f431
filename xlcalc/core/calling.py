"""Call a declared function with what cells hold, and get what a cell would show."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.catalogue import Function, Parameter
from xlcalc.core.cautions import caution
from xlcalc.core.columns import Column, over_columns
from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.limits import MOST_RANGE_CELLS
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.quantities import is_quantity, split_pint
from xlcalc.core.shared_unit import in_one_unit
from xlcalc.core.text import Text, suggestion
from xlcalc.core.values import as_array, as_rows, is_blank

_SCALARS = frozenset({float, int, str, bool, type(None)})
_SPOILT = Text(
    "{count} of {size} elements have no result and are NaN; the first: {reason}",
    "нет результата для {count} из {size} элементов (NaN); первый: {reason}",
)


def evaluate(function: Function, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
    """The result for one set of arguments, or an array of results if any is a range.

    Ranges given as lists return a list of rows, with an XlcalcError in each spoilt place. Numpy
    arrays return an array of their shape, with NaN (or None) there and a caution.
    """
    cells = bind(function, args, kwargs)
    if function.variadic:
        fixed = len(function.parameters) - 1
        values = [
            p.read(_single(c)) for p, c in zip(function.parameters[:fixed], cells, strict=False)
        ]
        return function.present(function.run(values + cells[fixed:]))
    if function.shares_unit:
        cells, _ = in_one_unit(function, cells)
    if not _SCALARS.issuperset(map(type, cells)):
        cells = list(map(_normalised, function.parameters, cells))
        pairs = zip(function.parameters, cells, strict=True)
        if any(_is_range(cell) and not p.kind.takes_range for p, cell in pairs):
            return _over_ranges(function, cells)
    values = list(map(Parameter.read, function.parameters, cells))
    return function.present(function.run(values))


def bind(function: Function, args: Sequence[Any], kwargs: Mapping[str, Any]) -> list[Any]:
    """One cell for each parameter, None where it was left out."""
    count = len(function.parameters) - function.variadic
    if len(args) > count and not function.variadic:
        raise InputError(f"{len(args)} arguments are too many for {function.signature}")
    cells = [*args, *[None] * (count - len(args))]
    if kwargs:
        names = [parameter.name for parameter in function.parameters[:count]]
        for name, cell in kwargs.items():
            if name not in names:
                raise InputError(f"there is no argument {name}{suggestion(name, names)}")
            if cells[names.index(name)] is not None:
                raise InputError(f"{name}: given twice")
            cells[names.index(name)] = cell
    return cells


def _is_range(cell: Any) -> bool:
    return isinstance(cell, list | tuple | np.ndarray)


def _single(cell: Any) -> Any:
    """A range of one cell is that cell: hosts can't always tell them apart."""
    if isinstance(cell, list | tuple):
        rows = as_rows(cell)
        if len(rows) == 1 and len(rows[0]) == 1 and not _is_range(rows[0][0]):
            return rows[0][0]
    return cell


def _normalised(parameter: Parameter, cell: Any) -> Any:
    """The cell as a scalar, a list or an array; an array Quantity goes to the declared unit."""
    kind = parameter.kind
    if is_quantity(cell):
        if not isinstance(kind, Number) or not np.ndim(cell.magnitude):
            return cell
        try:
            magnitudes, unit = split_pint(cell)
            return kind.declared.from_si(kind.fit(unit).to_si(magnitudes))
        except XlcalcError as error:
            raise error.at(parameter.name) from None
    if hasattr(cell, "__array__"):  # numpy's own, and the likes of a pandas column
        cell = as_array(cell)
        return cell if cell.ndim else cell.item()
    if not kind.takes_range:
        return _single(cell)
    if _is_range(cell) and all(is_blank(item) for row in as_rows(cell) for item in row):
        # An empty range is not an omitted one: a plant's empty gauge list must not mean "built in".
        return None if _single(cell) is not cell else cell
    return cell


def _over_ranges(function: Function, cells: list[Any]) -> Any:
    ranges = {
        position: cell if isinstance(cell, np.ndarray) else _grid(parameter, cell)
        for position, (parameter, cell) in enumerate(zip(function.parameters, cells, strict=True))
        if _is_range(cell) and not parameter.kind.takes_range
    }
    if function.returns == "table":
        name = function.parameters[next(iter(ranges))].name
        raise InputError(f"{name}: takes one value, not a range, since the result is a table")
    shape = _common_shape(function, ranges)
    size = int(np.prod(shape))
    unread = Column(np.empty(0), np.zeros(size, bool))
    arguments = [
        _read_range(parameter, ranges[position], shape, unread)
        if position in ranges
        else parameter.read(cells[position])
        for position, parameter in enumerate(function.parameters)
    ]
    column = over_columns(function, arguments, size, skip=unread.failed)
    if unread.errors is not None:
        for row in np.flatnonzero(unread.failed):
            column.spoil(row, unread.errors[row])
    if len(shape) > 2 or all(isinstance(cells[position], np.ndarray) for position in ranges):
        return _as_array(function, column).reshape(shape)
    return _as_cells(function, column).reshape(shape).tolist()


def _grid(parameter: Parameter, cell: Any) -> NDArray[np.object_]:
    rows = as_rows(cell)
    if not rows[0] or any(len(row) != len(rows[0]) for row in rows):
        raise InputError(f"{parameter.name}: a range needs cells, and rows of equal length")
    items = (item for row in rows for item in row)
    return np.fromiter(items, object, len(rows) * len(rows[0])).reshape(len(rows), -1)


def _common_shape(function: Function, ranges: dict[int, NDArray[Any]]) -> tuple[int, ...]:
    shapes = ", ".join(
        f"{function.parameters[position].name} is {'×'.join(map(str, cells.shape))}"
        for position, cells in ranges.items()
    )
    try:
        shape = np.broadcast_shapes(*(cells.shape for cells in ranges.values()))
    except ValueError:
        raise InputError(f"the ranges differ in size: {shapes}") from None
    if np.prod(shape, dtype=float) > MOST_RANGE_CELLS:
        raise InputError(f"the result would have over {MOST_RANGE_CELLS:,} cells: {shapes}")
    return shape


def _read_range(
    parameter: Parameter, cells: NDArray[Any], shape: tuple[int, ...], unread: Column
) -> NDArray[Any]:
    """One value for each element of the result. Those that can't be read are noted in `unread`."""

    def spread(array: NDArray[Any]) -> NDArray[Any]:
        return np.broadcast_to(array, shape).reshape(-1)

    kind = parameter.kind
    if isinstance(kind, Number) and cells.dtype.kind in "fiu":
        return spread(kind.read_array(cells.astype(float, copy=False)))
    values, errors = np.full(cells.size, None), np.full(cells.size, None)
    for position, cell in enumerate(cells.ravel().tolist()):
        try:
            values[position] = parameter.read(cell)
        except XlcalcError as error:
            values[position], errors[position] = np.nan, error
    errors = spread(errors.reshape(cells.shape))
    for row in np.flatnonzero(errors.astype(bool) & ~unread.failed):
        unread.spoil(row, errors[row])
    if isinstance(kind, Number) and not any(value is None for value in values):
        values = values.astype(float)
    return spread(values.reshape(cells.shape))


def _as_array(function: Function, column: Column) -> NDArray[Any]:
    values = column.values
    if function.returns == "number":
        values = function.result_unit.from_si(values)
    if column.failed.any():
        reason = column.error_at(int(column.failed.argmax()))
        caution(_SPOILT.format(count=column.failed.sum(), size=values.size, reason=reason))
        if function.returns != "number":
            values = np.where(column.failed, np.array(None), values)
    return values


def _as_cells(function: Function, column: Column) -> NDArray[np.object_]:
    cells = np.full(len(column.values), None)
    for row, value in enumerate(column.values.tolist()):
        try:
            cells[row] = column.error_at(row) or function.present(value)
        except XlcalcError as error:
            cells[row] = error
    return cells
