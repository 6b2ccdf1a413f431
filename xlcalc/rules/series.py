"""The values of one quantity in every case, and for each that is missing, the reason."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import Text
from xlcalc.core.values import Mask

# For each row, 0 if it has a value, or else the number of its reason. None if all have values.
Gaps = NDArray[np.int32] | None


class Series(NamedTuple):
    """Either array has one element for each case, or a single one that all the cases share.

    Numbers are floats in SI. Text, sizes and lists are objects. Under a gap lies any filler.
    """

    data: NDArray[Any]
    gaps: Gaps = None

    @property
    def known(self) -> Mask:
        return np.ones(1, bool) if self.gaps is None else self.gaps == 0

    def among(self, rows: Mask) -> Mask:
        """Those of the rows that have a value."""
        return both(rows, self.known)


@dataclass(frozen=True)
class Reason:
    """Why there is no value: an error, or else an input that was left blank."""

    text: Text
    error: XlcalcError | None = None


class Reasons:
    """Numbers the reasons of one evaluation, so that an array of integers can carry them."""

    def __init__(self) -> None:
        self._numbers: dict[Text, int] = {}
        self._reasons: list[Reason] = []

    def __getitem__(self, number: int) -> Reason:
        return self._reasons[number - 1]

    def number(self, reason: Reason) -> int:
        if reason.text not in self._numbers:
            self._reasons.append(reason)
            self._numbers[reason.text] = len(self._reasons)
        return self._numbers[reason.text]

    def of_error(self, error: XlcalcError, place: str) -> int:
        placed = error.at(place)
        return self.number(Reason(Text(str(placed), str(placed)), placed))

    def blanks(self, series: Series) -> Mask:
        """The rows that lack a value only because an input was left blank."""
        is_blank = np.array([False, *(reason.error is None for reason in self._reasons)])
        return np.zeros(1, bool) if series.gaps is None else is_blank[series.gaps]


def both(first: Mask, second: Mask) -> Mask:
    """`first & second`, which numpy does ten times slower when one of them is a single flag."""
    flag, rows = (first, second) if len(first) == 1 else (second, first)
    return rows if len(flag) == 1 and flag[0] else first & second


def gaps_where(rows: Mask, number: int) -> Gaps:
    return rows * np.int32(number) if rows.any() else None


def first_gaps(*each: Gaps) -> Gaps:
    """In each row, the first reason that any of them has."""
    result = None
    for gaps in each:
        if gaps is not None:
            result = gaps if result is None else np.where(result != 0, result, gaps)
    return result


def only_in(rows: Mask, gaps: Gaps) -> Gaps:
    return None if gaps is None else gaps * rows


def objects(items: Iterable[Any]) -> NDArray[np.object_]:
    """An array of objects, even if they are arrays themselves."""
    return np.fromiter(items, object)


def single(value: Any) -> Series:
    is_plain = isinstance(value, float | bool)
    return Series(np.array([value]) if is_plain else objects([value]))


def at(array: NDArray[Any], row: int) -> Any:
    return array.item(row if len(array) > 1 else 0)


def read_each(
    cells: Iterable[Any], read: Callable[[Any], Any], reasons: Reasons, place: str
) -> Series:
    """Read every cell, each distinct text once. One that is refused leaves a gap."""
    seen: dict[str, tuple[Any, int]] = {}

    def outcome(cell: Any) -> tuple[Any, int]:
        if type(cell) is str and cell in seen:
            return seen[cell]
        try:
            result = read(cell), 0
        except XlcalcError as error:
            result = None, reasons.of_error(error, place)
        if type(cell) is str:
            seen[cell] = result
        return result

    outcomes = [outcome(cell) for cell in cells]
    gaps = np.array([gap for _, gap in outcomes], np.int32)
    return Series(objects(value for value, _ in outcomes), gaps if gaps.any() else None)
