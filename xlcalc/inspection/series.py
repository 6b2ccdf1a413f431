"""What a reader makes of a file: readings still as text, and an account of everything else."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import Text, in_quotes
from xlcalc.core.values import Mask
from xlcalc.files.places import Places
from xlcalc.inspection.model import Notice, RowGroup
from xlcalc.metrology.sizes import Size

Texts: TypeAlias = NDArray[np.object_]
Positions: TypeAlias = NDArray[np.intp]

READINGS = Text("readings", "результаты")
EMPTY = Text("empty", "пустые")

MOST_CHARACTERISTICS = 2000
_MOST_LISTED = 10


@dataclass(eq=False)
class Series:
    """The readings of one characteristic."""

    name: str
    cells: Texts
    places: Places
    parts: Texts | None = None  # None where the file names no parts
    aliases: tuple[str, ...] = ()  # what else a plan may call it
    named: bool = True  # False under a heading that could be any characteristic's, such as "value"
    size: Size | None = None
    size_fault: XlcalcError | None = None  # why the size that the file states can't be read
    unit: str | None = None  # of the readings, where the file says
    deviations: bool = False
    decimal_comma: bool = False
    subgroups: Texts | None = None
    product: str = ""  # where one file holds several kinds of part
    sampled: bool = False  # known to be measured on some of the parts only
    voided: dict[int, Text] = field(default_factory=dict)  # readings not to be trusted, and why

    def keep(self, kept: Mask) -> None:
        def of(column: Texts | None) -> Texts | None:
            return None if column is None else column[kept]

        places, moved = self.places, np.cumsum(kept) - 1
        columns = None if places.columns is None else places.columns[kept]
        self.places = Places(places.rows[kept], columns, places.sheet)
        self.cells, self.parts, self.subgroups = (
            self.cells[kept],
            of(self.parts),
            of(self.subgroups),
        )
        self.voided = {int(moved[at]): why for at, why in self.voided.items() if kept[at]}


@dataclass
class Intake:
    form: Text
    series: list[Series] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    rows: list[RowGroup] = field(default_factory=list)
    header: dict[str, str] = field(default_factory=dict)
    titles: list[str] = field(default_factory=list)

    def notice(self, kind: str, message: Text, /, **fields: object) -> None:
        self.notices.append(Notice(kind, message.format(**fields)))

    def account(
        self, fate: Text, lines: Sequence[int] | NDArray[np.int32], sheet: str = ""
    ) -> None:
        if len(lines):
            where = spans(lines)
            self.rows.append(RowGroup(fate, len(lines), f"{sheet}: {where}" if sheet else where))


def spans(lines: Sequence[int] | NDArray[np.int32]) -> str:
    """Rising line numbers as "1–3, 7"."""
    numbers = np.asarray(lines)
    breaks = np.flatnonzero(np.diff(numbers) > 1)[: _MOST_LISTED + 1]
    runs = zip(numbers[[0, *(breaks + 1)]], numbers[[*breaks, -1]], strict=True)
    return listed(str(first) if first == last else f"{first}–{last}" for first, last in runs)


def rows_named(lines: Sequence[int] | NDArray[np.int32]) -> Text:
    """Rising line numbers as "row 7" or "rows 1–3, 7"."""
    rows = Text("row {at}", "строка {at}") if len(lines) == 1 else Text("rows {at}", "строки {at}")
    return rows.format(at=spans(lines))


def listed(items: Iterable[str]) -> str:
    """The first few items, for a message."""
    first = list(islice(items, _MOST_LISTED + 1))
    return ", ".join(first[:_MOST_LISTED]) + ("…" if len(first) > _MOST_LISTED else "")


def listed_in_both(items: Iterable[Text]) -> Text:
    first = list(islice(items, _MOST_LISTED + 1))
    return Text(listed(item.en for item in first), listed(item.ru for item in first))


def names_in_quotes(names: Iterable[str]) -> Text:
    return listed_in_both(map(in_quotes, names))


def distinct(cells: Iterable[object]) -> tuple[list[str], Positions]:
    """The different texts in their order of appearance, and which of them each cell holds."""
    seen: dict[object, int] = {}
    codes = np.fromiter((seen.setdefault(cell, len(seen)) for cell in cells), np.intp)
    return list(map(str, seen)), codes


def groups(codes: Positions) -> list[Positions]:
    """The positions of each code, from 0 up."""
    if not len(codes):
        return []
    return np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
