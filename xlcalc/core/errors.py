"""One family of errors. Each says its cause in one line, and knows how a cell shows it."""

import copy
from typing import Self

import numpy as np

from xlcalc.core.values import Mask, Truth

CELL_ERROR_CODES = frozenset(
    {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!"}
)


class XlcalcError(Exception):
    """Anything that the user can put right. In an array result it marks a spoilt element."""

    code = "#VALUE!"
    # When a calculation ran on columns: the elements at fault, or True for all. None if unknown.
    where: Mask | bool | None = None

    def at(self, place: str) -> Self:
        """The same error, with the argument, file or line named in front."""
        placed = copy.copy(self)
        placed.args = (f"{place}: {self}",)
        return placed


class InputError(XlcalcError):
    """A value is missing, unreadable or of the wrong kind."""


class UnitError(InputError):
    """A unit is unknown, or does not fit the quantity."""


class RangeError(InputError):
    """A value is physically impossible, or beyond what a standard covers."""

    code = "#NUM!"


class CellError(InputError):
    """An argument is itself an error cell. The result keeps its code, as in a spreadsheet."""

    @classmethod
    def holding(cls, code: str) -> "CellError":
        error = cls(f"the cell holds the error {code}")
        error.code = code if code in CELL_ERROR_CODES else cls.code
        return error


class NoSolutionError(XlcalcError):
    """The inputs are sound, but the problem has no answer or the solver found none."""

    code = "#NUM!"


class NotFoundError(XlcalcError):
    """A table or a list has no entry that fits."""

    code = "#N/A"


class UnknownNameError(XlcalcError):
    """No function, rule or template has this name."""

    code = "#NAME?"


class FileError(XlcalcError):
    """A file can't be read or written."""


def require(holds: Truth, message: str, kind: type[XlcalcError] = RangeError) -> None:
    """Raise unless the condition holds. On columns, only the elements at fault are spoilt."""
    if holds is True or np.all(holds):
        return
    error = kind(message)
    error.where = ~holds if isinstance(holds, np.ndarray) and holds.ndim else True
    raise error


def refuse_error_cell(cell: object) -> None:
    """Raise if the cell holds an error, whether as an object or as its code in text."""
    if isinstance(cell, XlcalcError):
        raise CellError.holding(cell.code)
    if isinstance(cell, str) and cell in CELL_ERROR_CODES:
        raise CellError.holding(cell)
