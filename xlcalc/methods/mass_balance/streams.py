"""A table of weighed streams, as a chemist lays it out, read into stages."""

import re
from dataclasses import dataclass, field
from typing import Any

from xlcalc.core import Choice, InputError, Kind, NotFoundError, Number, Rows, Table
from xlcalc.core.compare import equal
from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import quoted, suggestion
from xlcalc.core.units import in_unit, parse_unit
from xlcalc.core.values import is_blank

SIDES = {"in": "приход", "out": "расход", "loss": "потери"}
_SIDE = Choice(SIDES, ru="сторона баланса")
_OTHER_SIDE_WORDS = {
    "взято": "in",
    "вход": "in",
    "получено": "out",
    "выход": "out",
    "losses": "loss",
}
_LOSSES = ("loss", "losses", "потери")
_TOTAL = re.compile(r"(total|итого|всего)( in| out)?:?")
_UNIT_IN_HEADING = re.compile(r"[,(\[] *([^,()\[\]]+?)[ )\]]*$")
_MOST_ROWS = 2000


@dataclass(frozen=True)
class Weighing:
    """One mass, in kg. `item` is empty for a stream that is weighed whole."""

    side: str
    stream: str
    item: str
    mass: float


@dataclass
class Stage:
    name: str
    weighings: list[Weighing] = field(default_factory=list)

    def on(self, side: str, name: str = "") -> list[Weighing]:
        """The weighings of a side, or of every stream and item of this name on it."""
        return [
            each
            for each in self.weighings
            if each.side == side and (not name or same(each.stream, name) or same(each.item, name))
        ]

    def named(self, side: str, name: str, item: str = "") -> list[Weighing]:
        """As `on`, but a name that matches nothing is an error."""
        found = [each for each in self.on(side, name) if not item or same(each.item, item)]
        if not found and (name or item):
            known = [label for each in self.on(side) for label in (each.stream, each.item)]
            missing = item if self.on(side, name) else name
            hint = suggestion(missing, known)
            raise NotFoundError(f"{quoted(self.name)} has no {quoted(missing)} ({side}){hint}")
        return found


def total(weighings: list[Weighing]) -> float:
    return sum(each.mass for each in weighings)


def same(one: str, other: str) -> bool:
    return _folded(one) == _folded(other)


def find_stage(stages: list[Stage], name: str) -> Stage:
    for stage in stages:
        if same(stage.name, name):
            return stage
    hint = suggestion(name, [stage.name for stage in stages])
    raise NotFoundError(f"there is no stage {quoted(name)}{hint}")


class Label(Kind):
    """The name of a stage or a stream, which may be a number."""

    def read(self, cell: Any) -> str:
        return _label(cell)


class OptionalLabel(Kind):
    """A Label for which 0 is no name, as LibreOffice sends a skipped argument."""

    def read(self, cell: Any) -> str:
        return "" if isinstance(cell, int | float) and cell == 0 else _label(cell)


class StreamTable(Table):
    """Rows of stage, side, stream, item and mass. The item's column and a heading are optional."""

    def read(self, cell: Any) -> list[Stage]:
        rows: Rows = super().read(cell)
        if len(rows) > _MOST_ROWS:
            raise InputError(f"has {len(rows):,} rows, and may have {_MOST_ROWS:,}")
        if {len(row) for row in rows} not in ({4}, {5}):
            raise InputError("needs the columns stage, side, stream, item (optional) and mass")
        reader = _Reader()
        for number, row in enumerate(rows, 1):
            try:
                reader.take(row if len(row) == 5 else [*row[:3], None, row[3]])
            except XlcalcError as error:
                raise error.at(f"row {number}") from None
        return reader.finish()


class _Reader:
    """A blank stage, side or stream is that of the row above."""

    def __init__(self) -> None:
        self.stages: dict[str, Stage] = {}
        self.stage: Stage | None = None
        self.side = self.stream = ""
        self.mass = Number("g", min=0, ru="масса")
        self.awaiting_items: list[tuple[Stage, str, str]] = []

    def take(self, row: list[Any]) -> None:
        stage, side, stream, item = map(_label, row[:4])
        mass = row[4]
        if all(map(is_blank, row)) or self._took_heading(side, mass):
            return
        if _TOTAL.fullmatch(_folded(stream or item or side or stage)):
            return
        if stage and not (self.stage and same(stage, self.stage.name)):
            self.stage = self.stages.setdefault(_folded(stage), Stage(stage))
            self.side = self.stream = ""
        if side and (word := _side(side)) != self.side:
            self.side, self.stream = word, ""
        if stream or item or not is_blank(mass):
            self._add(stream, item, mass)

    def finish(self) -> list[Stage]:
        for stage, side, stream in self.awaiting_items:
            if not any(same(each.stream, stream) for each in stage.on(side)):
                raise InputError(f"{quoted(stream)} in {quoted(stage.name)} has no mass")
        if not self.stages:
            raise InputError("has no streams")
        for stage in self.stages.values():
            _drop_subtotals(stage)
            if not total(stage.on("in")) or not stage.on("out"):
                raise InputError(f"the stage {quoted(stage.name)} needs a mass in and one out")
        return list(self.stages.values())

    def _took_heading(self, side: str, mass: Any) -> bool:
        """A first row with words for its side and mass. "mass, kg" sets bare numbers' unit."""
        if self.stages or not isinstance(mass, str) or not re.match(r"\s*[^\W\d]", mass):
            return False
        if _folded(side) in (*SIDES, *SIDES.values(), *_OTHER_SIDE_WORDS):
            return False
        named = _UNIT_IN_HEADING.search(mass)
        unit = named[1] if named else mass.split()[-1]
        try:
            self.mass.fit(parse_unit(unit.removesuffix(".")))
        except InputError:
            if named:
                raise
        else:
            self.mass = Number(unit.removesuffix("."), min=0, ru="масса")
        return True

    def _add(self, stream: str, item: str, mass: Any) -> None:
        if stream or not item:
            self.stream = stream or ("losses" if self.side == "loss" else "")
        if not (self.stage and self.side and self.stream):
            raise InputError("needs a stage, a side and a stream")
        side = "loss" if self.side == "out" and _folded(self.stream) in _LOSSES else self.side
        if not is_blank(mass):
            self.stage.weighings.append(Weighing(side, self.stream, item, self.mass.read(mass)))
        elif item:
            raise InputError(f"{quoted(item)} has no mass")
        else:
            self.awaiting_items.append((self.stage, side, self.stream))


def by_stream(weighings: list[Weighing]) -> list[list[Weighing]]:
    """The weighings of each stream, in the order of the table."""
    groups: dict[tuple[str, str], list[Weighing]] = {}
    for each in weighings:
        groups.setdefault((each.side, _folded(each.stream)), []).append(each)
    return list(groups.values())


def _drop_subtotals(stage: Stage) -> None:
    """A stream that is given both whole and by its items must count once."""
    for group in by_stream(stage.weighings):
        items = [each for each in group if each.item]
        whole = [each for each in group if not each.item]
        if not (items and whole):
            continue
        if not equal(total(items), total(whole)):
            stated, summed = in_unit(total(whole), "g"), in_unit(total(items), "g")
            raise InputError(
                f"{quoted(group[0].stream)} in {quoted(stage.name)} is {stated:.10g} g, "
                f"but its items add up to {summed:.10g} g"
            )
        stage.weighings = [each for each in stage.weighings if each not in whole]


def _side(word: str) -> str:
    return _OTHER_SIDE_WORDS.get(_folded(word)) or _SIDE.read(word)


def _label(cell: Any) -> str:
    if is_blank(cell):
        return ""
    return f"{cell:g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _folded(label: str) -> str:
    return label.casefold().replace("ё", "е")
