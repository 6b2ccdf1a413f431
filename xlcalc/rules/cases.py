"""One case in full, as plain data: what a terminal, a cell or a calculation note shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlcalc.core.cautions import collect_cautions
from xlcalc.core.compare import equal
from xlcalc.core.text import Text
from xlcalc.core.units import PLAIN, Unit, unit_label
from xlcalc.core.values import tidy
from xlcalc.rules.evaluator import Evaluator
from xlcalc.rules.model import Check, Constant, Input, Rule, Status, Step
from xlcalc.rules.series import Series, at
from xlcalc.rules.tree import Comparison, Literal, Name, Node, Operation
from xlcalc.rules.value_types import Type, common

_MOST_ITEMS_SHOWN = 12
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


@dataclass(frozen=True)
class Figure:
    """A value in its declared unit: a number, a bool, text or a list. None comes with a reason."""

    name: str
    label: Text
    value: Any
    unit: str
    reason: Text | None

    def __str__(self) -> str:
        return with_unit(self.value, self.unit)


@dataclass(frozen=True)
class Finding:
    """A check's outcome. Value, limit and margin are those of the comparison that decides it.

    The margin is how far the value may move before it reaches the limit: negative beyond it.
    They are None for a check that compares no numbers, or that was not made.
    """

    id: str
    label: Text
    status: Status
    clause: Text
    message: Text
    reason: Text | None
    value: float | None = None
    relation: str = ""
    limit: float | None = None
    margin: float | None = None
    unit: str = ""

    @property
    def remark(self) -> Text:
        """Why the check was not evaluated, or the rule's message if it does not hold."""
        broken = self.status in (Status.FAIL, Status.WARNING)
        return self.reason or (self.message if broken else Text("", ""))


@dataclass(frozen=True)
class Case:
    rule: Rule
    verdict: Status
    inputs: Mapping[str, Figure]
    constants: Mapping[str, Figure]
    steps: Mapping[str, Figure]
    checks: Mapping[str, Finding]
    cautions: tuple[Text, ...]

    def figure(self, name: str) -> Figure:
        return self.inputs.get(name) or self.constants.get(name) or self.steps[name]


class Bound(NamedTuple):
    """One comparison of two numbers, turned so that the value is on the left."""

    value: Node
    relation: str
    limit: Node

    @property
    def unit(self) -> Unit:
        shared = common([self.value.type, self.limit.type], "compare")
        return shared.unit or Unit(shared.dimension.si_unit, 1.0, shared.dimension)


class _Reading(NamedTuple):
    value: float
    relation: str
    limit: float
    margin: float
    unit: Unit
    holds: bool


class CaseReader:
    """Picks single cases out of an evaluation."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.rule = evaluator, evaluator.rule
        self._computed: dict[Node, Series] = {}

    def case(
        self,
        row: int,
        statuses: Mapping[str, Status],
        reasons: Mapping[str, Text | None],
        verdict: Status,
        cautions: list[Text],
    ) -> Case:
        def figures(parts: Mapping[str, Input | Constant | Step]) -> dict[str, Figure]:
            return {name: self._figure(part, row, reasons[name]) for name, part in parts.items()}

        rule = self.rule
        checks = {
            name: self._finding(check, row, statuses[name], reasons[name])
            for name, check in rule.checks.items()
        }
        values = figures(rule.inputs), figures(rule.constants), figures(rule.steps)
        return Case(rule, verdict, *values, checks, tuple(cautions))

    def _figure(self, part: Input | Constant | Step, row: int, reason: Text | None) -> Figure:
        value = None if reason else shown(at(self.evaluator.series[part.name].data, row), part.type)
        return Figure(part.name, part.label, value, (part.type.unit or PLAIN).text, reason)

    def _finding(self, check: Check, row: int, status: Status, reason: Text | None) -> Finding:
        outcome = (check.id, check.label, status, check.clause, check.message, reason)
        made = status not in (Status.NOT_APPLICABLE, Status.NOT_EVALUATED)
        reading = self._deciding(check.require.tree, row) if made else None
        if reading is None:
            return Finding(*outcome)
        value, relation, limit, margin, unit, _ = reading
        return Finding(
            *outcome,
            value=_in_unit(value, unit),
            relation=relation,
            limit=_in_unit(limit, unit),
            margin=float(f"{margin / unit.factor:.10g}") + 0.0,
            unit=unit.text,
        )

    def _deciding(self, node: Node, row: int) -> _Reading | None:
        """Of `and`, the comparison with the least to spare; of `or`, that with the most."""
        if isinstance(node, Comparison) and node.operands[0].type.form == "number":
            ends = filter(None, (self._reading(bound, row) for bound in bounds(node, self.rule)))
            return min(ends, key=lambda end: (end.holds, end.margin), default=None)
        if not isinstance(node, Operation) or node.operator not in ("and", "or", "if"):
            return None
        if node.operator == "if":
            return self._deciding(node.operands[1 if self.value(node.operands[0], row) else 2], row)
        outcome = self.value(node, row)
        sides = [side for side in node.operands if self.value(side, row) == outcome]
        readings = filter(None, (self._deciding(side, row) for side in sides))
        return (min if node.operator == "and" else max)(readings, key=_share_to_spare, default=None)

    def _reading(self, bound: Bound, row: int) -> _Reading | None:
        value, limit = self.value(bound.value, row), self.value(bound.limit, row)
        if value is None or limit is None:
            return None
        excess = 0.0 if equal(value, limit) else value - limit
        margin = {"<": -excess, ">": excess, "=": -abs(excess), "!": abs(excess)}[bound.relation[0]]
        holds = margin > 0 or (margin == 0 and bound.relation in ("<=", ">=", "=="))
        return _Reading(value, bound.relation, limit, margin, bound.unit, holds)

    def series(self, node: Node) -> Series:
        if node not in self._computed:
            with collect_cautions():  # they were gathered when the checks were made
                self._computed[node] = self.evaluator.compute(node, "")
        return self._computed[node]

    def value(self, node: Node, row: int) -> Any:
        data, gaps = self.series(node)
        return at(data, row) if gaps is None or not at(gaps, row) else None


def shown(value: Any, declared: Type) -> Any:
    """A value that formulas hold, as a cell holds it."""
    unit = declared.unit or PLAIN
    if declared.form == "list":
        return [None if np.isnan(item) else shown(item, declared.item) for item in value]
    if declared.form == "number":
        return _in_unit(value, unit)
    return str(value).strip() if declared.form == "size" else value


def with_unit(value: Any, unit: str = "") -> str:
    """A shown value as text, to seven digits."""
    return f"{_as_text(value)} {'' if value is None else unit_label(unit)}".rstrip()


def bounds(comparison: Comparison, rule: Rule) -> list[Bound]:
    """The value is the middle of a chain; or else the left side, unless that is a constant."""
    left, right = comparison.operands[:2]
    as_written = Bound(left, comparison.relations[0], right)
    mirrored = Bound(right, _MIRRORED[comparison.relations[0]], left)
    if len(comparison.relations) == 2:
        return [mirrored, Bound(right, comparison.relations[1], comparison.operands[2])]
    is_fixed = isinstance(left, Literal) or (isinstance(left, Name) and left.name in rule.constants)
    return [mirrored if is_fixed else as_written]


def _in_unit(value: float, unit: Unit) -> float:
    number = tidy(unit.from_si(float(value)))
    return round(number, 11) if unit.offset else number  # 273.15 uses up three of the digits


def _share_to_spare(reading: _Reading) -> float:
    return reading.margin / (max(abs(reading.value), abs(reading.limit)) or 1.0)


def _as_text(value: Any) -> str:
    if isinstance(value, list):
        items = [_as_text(item) for item in value[:_MOST_ITEMS_SHOWN]]
        return "; ".join(items) + f"; … ({len(value)} in all)" * (len(value) > len(items))
    if isinstance(value, bool):
        return str(value).lower()
    return "—" if value is None else f"{value:.7g}" if isinstance(value, float) else str(value)
