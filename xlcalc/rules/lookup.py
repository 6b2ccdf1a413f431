"""A rule's own look-up tables, by key and by interval."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.compare import equal
from xlcalc.core.errors import NotFoundError
from xlcalc.core.text import Text, suggestion
from xlcalc.core.units import PLAIN
from xlcalc.core.values import Floats
from xlcalc.rules.series import Reasons, Series, first_gaps, gaps_where
from xlcalc.rules.value_types import FormulaError, Type, expect_fit

Codes = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Key:
    """A key column. For an exact key `lows` and `highs` are the same cells.

    `interval` is "over" (over a, up to and including b), "from" (from a, up to but not including
    b), or empty. `include_ends` takes in the one outermost end that this would leave out.
    """

    name: str
    type: Type
    interval: str
    include_ends: bool
    lows: NDArray[Any]
    highs: NDArray[Any]

    def codes(self, values: NDArray[Any]) -> Codes:
        """Values as integers in the same order: odd on an edge of the table, and even between."""
        if self.type.form != "number":
            return np.array([self._words.get(value, 0) for value in values.tolist()], np.int64)
        edges = self._edges
        above = np.searchsorted(edges, values).astype(np.int64)
        on_next = equal(values, edges[np.minimum(above, len(edges) - 1)])
        on_last = equal(values, edges[np.maximum(above - 1, 0)]) & (above > 0)
        return np.where(on_last, 2 * above - 1, 2 * above + (on_next & (above < len(edges))))

    @cached_property
    def spans(self) -> tuple[Codes, Codes]:
        """The first and the last code that each row covers."""
        first, last = self.codes(self.lows), self.codes(self.highs)
        if self.interval == "over":
            first = first + ((first > first.min()) | (not self.include_ends))
        if self.interval == "from":
            last = last - ((last < last.max()) | (not self.include_ends))
        return first, last

    def shown(self, value: float) -> str:
        unit = self.type.unit or PLAIN
        return f"{unit.from_si(value):g} {unit.text}".rstrip()

    @cached_property
    def _edges(self) -> Floats:
        return np.unique(np.concatenate([self.lows, self.highs]))

    @cached_property
    def _words(self) -> dict[Any, int]:
        return {word: 2 * n + 1 for n, word in enumerate(dict.fromkeys(self.lows.tolist()))}


@dataclass(frozen=True, eq=False)
class Values:
    """A column of results, in SI. Where `blank`, the table gives none."""

    type: Type
    cells: NDArray[Any]
    blank: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class LookupTable:
    name: str
    label: Text
    source: Text
    keys: tuple[Key, ...]
    columns: Mapping[str, Values]

    def column_named(self, name: str) -> str:
        if name in self.columns or (not name and len(self.columns) == 1):
            return name or next(iter(self.columns))
        choices = ", ".join(f"{self.name}.{column}" for column in self.columns)
        raise FormulaError(f"name one of {choices}{suggestion(name, self.columns)}")

    def result_type(self, column: str, arguments: Sequence[Type]) -> Type:
        if len(arguments) != len(self.keys):
            raise FormulaError(f"{self.name} takes {', '.join(key.name for key in self.keys)}")
        for key, given in zip(self.keys, arguments, strict=True):
            expect_fit(given, key.type, f"{self.name}: {key.name}")
        return self.columns[column].type

    def look_up(self, column: str, arguments: Sequence[Series], reasons: Reasons) -> Series:
        pairs = zip(self.keys, arguments, strict=True)
        rows = self._rows(np.broadcast_arrays(*(key.codes(given.data) for key, given in pairs)))
        values, names = self.columns[column], " and ".join(key.name for key in self.keys)
        no_row = reasons.of_error(
            NotFoundError(f"the table has no row for this {names}"), self.name
        )
        blank = reasons.of_error(NotFoundError(f"no {column} for this {names}"), self.name)
        gaps = first_gaps(
            *(argument.gaps for argument in arguments),
            gaps_where(rows < 0, no_row),
            gaps_where(values.blank[rows], blank),
        )
        return Series(values.cells[rows], gaps)

    def flaws(self) -> Iterator[tuple[int, str, int]]:
        """Each overlap and gap: a row, what is wrong with it, and the row that it clashes with."""
        spans = [key.spans for key in self.keys]
        for row in range(1, len(spans[0][0])):
            meets = [
                (first[:row] <= last[row]) & (last[:row] >= first[row]) for first, last in spans
            ]
            for other in np.flatnonzero(np.all(meets, axis=0))[:1]:
                yield row, "overlaps", int(other)
        for key in self.keys:
            if key.interval:
                yield from self._gaps_along(key)

    def _gaps_along(self, key: Key) -> Iterator[tuple[int, str, int]]:
        """Among rows that agree in every other key, each interval must start where one ends."""
        first, last = key.spans
        others = [span for other in self.keys if other is not key for span in other.spans]
        groups: dict[tuple[int, ...], list[int]] = {}
        for row in np.argsort(first, kind="stable").tolist():
            groups.setdefault(tuple(span[row] for span in others), []).append(row)
        for before, row in (pair for rows in groups.values() for pair in pairwise(rows)):
            if first[row] > last[before] + 1 and not self._bridged(key, before):
                ends = f"{key.shown(key.highs[before])} to {key.shown(key.lows[row])}"
                yield row, f"leaves a gap in {key.name}, from {ends}, after", before

    def _bridged(self, key: Key, row: int) -> bool:
        """Whether a row that is wider in the other keys carries on from this one."""
        point = [k.spans[1][[row]] + (k is key) for k in self.keys]
        return bool(self._rows(point)[0] >= 0)

    def _rows(self, codes: Sequence[Codes]) -> Codes:
        """The row for each case, or −1. Cases with the same codes are looked up once."""
        group = np.zeros(len(codes[0]), np.int64)
        for column in codes:
            combined = group * (column.max(initial=0) + 1) + column
            _, sample, group = np.unique(combined, return_index=True, return_inverse=True)
        found = np.full(len(sample), -1)
        for position, case in enumerate(sample):
            inside = [
                (key.spans[0] <= column[case]) & (column[case] <= key.spans[1])
                for key, column in zip(self.keys, codes, strict=True)
            ]
            if (rows := np.flatnonzero(np.all(inside, axis=0))).size:
                found[position] = rows[0]
        return found[group]
