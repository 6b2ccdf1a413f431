"""Each comparison of numbers that a check makes, with its margin as a formula of its own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from xlcalc.core.units import Unit
from xlcalc.rules.cases import Bound, bounds
from xlcalc.rules.model import Check, Rule
from xlcalc.rules.tree import Comparison, Node, Operation
from xlcalc.rules.value_types import BOOL


class Margin(NamedTuple):
    """`spare` is negative past the limit. The comparison counts only while `applies` is true."""

    bound: Bound
    spare: Node
    applies: Node | None

    @property
    def unit(self) -> Unit:
        """That of `spare`, which is a difference: 5 K to spare is 5 °C."""
        return replace(self.bound.unit, offset=0.0)


def margins(check: Check, rule: Rule) -> list[Margin]:
    return list(_margins(check.require.tree, check.when.tree if check.when else None, rule))


def _margins(node: Node, applies: Node | None, rule: Rule) -> Iterator[Margin]:
    if isinstance(node, Comparison) and node.operands[0].type.form == "number":
        yield from (Margin(bound, _spare(bound), applies) for bound in bounds(node, rule))
    elif isinstance(node, Operation) and node.operator in ("and", "or"):
        for side in node.operands:
            yield from _margins(side, applies, rule)
    elif isinstance(node, Operation) and node.operator == "if":
        condition, then, otherwise = node.operands
        opposite = Operation("not", operands=(condition,), type=BOOL)
        for branch, taken in ((then, condition), (otherwise, opposite)):
            both = Operation("and", operands=(applies, taken), type=BOOL) if applies else taken
            yield from _margins(branch, both, rule)


def _spare(bound: Bound) -> Node:
    value, relation, limit = bound
    excess = Operation("-", operands=(limit, value) if relation[0] == "<" else (value, limit))
    if relation[0] in "<>":
        return excess
    distance = Operation("abs", operands=(excess,))
    return distance if relation == "!=" else Operation("negate", operands=(distance,))
