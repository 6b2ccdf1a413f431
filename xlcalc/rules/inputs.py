"""Turns what a user gives for an input, one cell or a column, into a series."""

import re
from typing import Any

import numpy as np

from xlcalc.core.errors import InputError, XlcalcError, refuse_error_cell
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.quantities import is_quantity, split_pint
from xlcalc.core.text import Text, quoted
from xlcalc.core.values import Floats, Mask, as_rows, is_blank
from xlcalc.rules.model import Input
from xlcalc.rules.series import (
    Gaps,
    Reason,
    Reasons,
    Series,
    first_gaps,
    gaps_where,
    objects,
    only_in,
    read_each,
    single,
)

_NOT_GIVEN = Text("{name} is not given", "не задано: {name}")
_BARE = re.compile(r"[-+−0-9.,eE\s]*")
SPACED_DIGITS = re.compile(r"\s*[-+−]?[0-9]{1,3}( [0-9]{3})+([.,][0-9]+)?\s*")
_SEQUENCES = (list, tuple, np.ndarray)


def is_column(declared: Input, given: Any) -> bool:
    """Whether there is a value for each case. For a list, that takes a list of lists."""
    if is_quantity(given):
        given = given.magnitude
    if hasattr(given, "__array__"):
        given = np.asarray(given)
        if given.dtype != object or not given.ndim:
            return bool(given.ndim > (declared.type.form == "list"))
    if not isinstance(given, _SEQUENCES):
        return False
    return declared.type.form != "list" or any(isinstance(item, _SEQUENCES) for item in given)


def read_cell(declared: Input, cell: Any) -> Any:
    """One value as formulas take it, or None for a blank."""
    if declared.type.form == "list":
        return _read_list(declared, cell)
    if isinstance(cell, np.generic | np.ndarray):
        cell = cell.tolist()
    if _is_missing(cell):
        return None
    if isinstance(cell, InputError):  # a spoilt cell of a file, which knows what is wrong with it
        raise cell
    refuse_error_cell(cell)
    if declared.type.form == "text" and type(cell) in (int, float):
        cell = f"{cell:.15g}"  # steel 45 is a number to a spreadsheet
    value = declared.kind.read(cell)
    if declared.type.form == "size":
        return cell  # each function reads a size in its own way
    return float(value) if declared.type.form == "number" else value


def read_input(declared: Input, given: Any, reasons: Reasons) -> Series:
    """A bad element of a column spoils its own row, but a bad single value is an error."""
    try:
        if not is_column(declared, given):
            return _filled(declared, Series(objects([read_cell(declared, given)])), reasons)
        numbers = _as_numbers(declared, given)
    except XlcalcError as error:
        raise error.at(declared.name) from None
    if numbers is None:
        cells = read_each(given, lambda cell: read_cell(declared, cell), reasons, declared.name)
        return _filled(declared, cells, reasons)
    blank = np.isnan(numbers)
    gaps = _out_of_range(declared, numbers, ~blank, reasons)
    return _with_blanks(declared, Series(numbers, gaps), blank, reasons)


def admitted(declared: Input, series: Series, reasons: Reasons) -> Series:
    """What one rule passes to an input of another, held to that input's range and default."""
    if declared.type.form == "number":
        data = np.broadcast_to(series.data, np.broadcast(series.data, series.known).shape)
        read = Series(data, _out_of_range(declared, data, series.known, reasons))
    elif declared.type.form == "list":
        lists = read_each(series.data, lambda x: _checked(declared, x), reasons, declared.name)
        read = Series(series.data, lists.gaps)
    else:
        read = read_input(declared, series.data, reasons)
    return Series(read.data, first_gaps(series.gaps, read.gaps))


def with_default(declared: Input, series: Series, blank: Mask) -> Series:
    data = np.where(blank, single(declared.default).data, series.data)
    return Series(data, only_in(~blank, series.gaps))


def _is_missing(cell: Any) -> bool:
    return is_blank(cell) or (isinstance(cell, float) and cell != cell)


def _read_list(declared: Input, given: Any) -> Floats | None:
    """Blanks stay in place as NaN, so that two lists still pair up."""
    kind = declared.kind
    assert isinstance(kind, Number)
    if is_quantity(given):
        magnitudes, unit = split_pint(given)
        given = kind.declared.from_si(kind.fit(unit).to_si(magnitudes))
    if hasattr(given, "__array__"):
        given = np.asarray(given)
        if given.dtype.kind in "fiu" and given.size and np.isfinite(given).all():
            return np.asarray(kind.read(given))
    cells = given.split(";") if isinstance(given, str) else given
    if isinstance(given, str) and len({not _BARE.fullmatch(x) for x in cells if x.strip()}) > 1:
        raise InputError("give every item of the list its unit, or none")
    cells = [None if _is_missing(cell) else cell for row in as_rows(cells) for cell in row]
    present = [cell for cell in cells if cell is not None]
    if len(present) == 1 and isinstance(present[0], str) and SPACED_DIGITS.match(present[0]):
        raise InputError(
            f"{quoted(present[0])} could be one number or several; put ; between items"
        )
    return kind.read(cells) if present else None


def _checked(declared: Input, values: Floats | None) -> None:
    if values is not None:
        declared.kind.check(values[~np.isnan(values)])


def _as_numbers(declared: Input, given: Any) -> Floats | None:
    """The column in SI, if it holds only numbers and so needs no reading cell by cell."""
    kind = declared.kind
    if not isinstance(kind, Number) or kind.takes_range:
        return None
    if is_quantity(given):
        magnitudes, unit = split_pint(given)
        numbers = kind.fit(unit).to_si(magnitudes)
    elif isinstance(given, list | tuple) and not {float}.issuperset(map(type, given)):
        return None
    elif (array := np.asanyarray(given)).dtype.kind in "fiu":
        numbers = kind.read_array(np.ma.filled(array.astype(float, copy=False), np.nan))
    else:
        return None
    if numbers.ndim != 1:
        raise InputError("a column must have one dimension")
    return np.asarray(numbers)


def _out_of_range(declared: Input, numbers: Floats, present: Mask, reasons: Reasons) -> Gaps:
    try:
        declared.kind.check(numbers if present.all() else numbers[present])
    except XlcalcError as error:
        faults = np.zeros(len(numbers), bool)
        faults[np.broadcast_to(present, faults.shape)] = error.where
        return gaps_where(faults, reasons.of_error(error, declared.name))
    return None


def _filled(declared: Input, cells: Series, reasons: Reasons) -> Series:
    """Cells that are read, with None for a blank, as an array of their own type."""
    empty = np.array([cell is None for cell in cells.data], bool)
    data = cells.data
    if declared.type.form in ("number", "bool"):
        data = data.astype(float if declared.type.form == "number" else bool)
    return _with_blanks(declared, Series(data, cells.gaps), empty & cells.known, reasons)


def _with_blanks(declared: Input, series: Series, blank: Mask, reasons: Reasons) -> Series:
    if not blank.any():
        return series
    if declared.default is not None:
        return with_default(declared, series, blank)
    number = reasons.number(Reason(_NOT_GIVEN.format(name=declared.name)))
    return Series(series.data, first_gaps(series.gaps, gaps_where(blank, number)))
