"""One case in full, as plain data: what a terminal, a cell or a calculation note shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlcalc.core.cautions import collect_cautions
from xlcalc.core.compare import equal
from xlcalc.core.text import Text
from xlcalc.core.units import PLAIN, Unit
from xlcalc.core.values import tidy
from xlcalc.rules.evaluator import Evaluator
from xlcalc.rules.model import Check, Constant, Input, Rule, Status, Step
from xlcalc.rules.series import Series, at, single
from xlcalc.rules.tree import Comparison, Literal, Name, Node, Operation
from xlcalc.rules.value_types import Type, common

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


@dataclass(frozen=True)
class Figure:
    """A value in its declared unit: a number, a bool, text or a list. None comes with a reason."""

    name: str
    label: Text
    value: Any
    unit: str
    reason: Text | None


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


class Bound(NamedTuple):
    """One comparison of two numbers, turned so that the value is on the left."""

    value: Node
    relation: str
    limit: Node


class _Reading(NamedTuple):
    value: float
    relation: str
    limit: float
    margin: float
    unit: Unit
    holds: bool


def describe_case(
    evaluator: Evaluator,
    row: int,
    statuses: Mapping[str, Status],
    reasons: Mapping[str, Text | None],
    verdict: Status,
    cautions: list[Text],
) -> Case:
    rule, alone = evaluator.rule, _row_alone(evaluator, row)

    def figures(declared: Mapping[str, Input | Constant | Step]) -> dict[str, Figure]:
        return {
            name: Figure(
                name,
                each.label,
                None if reasons[name] else shown(at(alone.series[name].data, 0), each.type),
                (each.type.unit or PLAIN).text,
                reasons[name],
            )
            for name, each in declared.items()
        }

    with collect_cautions():  # they were gathered when the checks were made
        checks = {
            name: _finding(alone, check, statuses[name], reasons[name])
            for name, check in rule.checks.items()
        }
    inputs, constants, steps = figures(rule.inputs), figures(rule.constants), figures(rule.steps)
    return Case(rule, verdict, inputs, constants, steps, checks, tuple(cautions))


def shown(value: Any, declared: Type) -> Any:
    """A value that formulas hold, as a cell holds it."""
    unit = declared.unit or PLAIN
    if declared.form == "list":
        return [None if np.isnan(item) else shown(item, declared.item) for item in value]
    if declared.form == "number":
        return _in_unit(value, unit)
    return str(value) if declared.form == "size" else value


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


def _row_alone(evaluator: Evaluator, row: int) -> Evaluator:
    alone = Evaluator(evaluator.rule)
    alone.reasons = evaluator.reasons
    for name, (data, gaps) in evaluator.series.items():
        gap = None if gaps is None else np.array([at(gaps, row)], np.int32)
        alone.series[name] = Series(single(at(data, row)).data, gap)
    return alone


def _finding(alone: Evaluator, check: Check, status: Status, reason: Text | None) -> Finding:
    outcome = (check.id, check.label, status, check.clause, check.message, reason)
    made = status not in (Status.NOT_APPLICABLE, Status.NOT_EVALUATED)
    reading = _deciding(alone, check.require.tree) if made else None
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


def _deciding(alone: Evaluator, node: Node) -> _Reading | None:
    """Of `and`, the comparison with the least to spare; of `or`, that with the most."""
    if isinstance(node, Comparison) and node.operands[0].type.form == "number":
        readings = [_reading(alone, bound) for bound in bounds(node, alone.rule)]
        present = [reading for reading in readings if reading]
        return min(present, key=lambda reading: (reading.holds, reading.margin), default=None)
    if not isinstance(node, Operation) or node.operator not in ("and", "or", "if"):
        return None
    if node.operator == "if":
        condition = _value(alone, node.operands[0])
        return _deciding(alone, node.operands[1 if condition else 2])
    outcome = _value(alone, node)
    readings = [_deciding(alone, side) for side in node.operands if _value(alone, side) == outcome]
    choose = min if node.operator == "and" else max
    return choose(filter(None, readings), key=_share_to_spare, default=None)


def _share_to_spare(reading: _Reading) -> float:
    return reading.margin / (max(abs(reading.value), abs(reading.limit)) or 1.0)


def _value(alone: Evaluator, node: Node) -> Any:
    series = alone.compute(node, "")
    return at(series.data, 0) if series.known.all() else None


def _reading(alone: Evaluator, bound: Bound) -> _Reading | None:
    value, limit = _value(alone, bound.value), _value(alone, bound.limit)
    if value is None or limit is None:
        return None
    excess = 0.0 if equal(value, limit) else value - limit
    margin = {"<": -excess, ">": excess, "=": -abs(excess), "!": abs(excess)}[bound.relation[0]]
    holds = margin > 0 or (margin == 0 and bound.relation in ("<=", ">=", "=="))
    shared = common([bound.value.type, bound.limit.type], "compare")
    unit = shared.unit or Unit(shared.dimension.si_unit, 1.0, shared.dimension)
    return _Reading(value, bound.relation, limit, margin, unit, holds)
