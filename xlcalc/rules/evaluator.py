"""Computes formulas over whole columns. A missing value spoils only what depends on it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlcalc.core.errors import NoSolutionError
from xlcalc.core.values import Floats, Mask
from xlcalc.rules.calls import call_catalogue
from xlcalc.rules.inputs import admitted, with_default
from xlcalc.rules.model import Rule, Step
from xlcalc.rules.operators import OPERATORS, related
from xlcalc.rules.series import (
    Reasons,
    Series,
    at,
    both,
    first_gaps,
    gaps_where,
    objects,
    only_in,
    single,
)
from xlcalc.rules.tree import CatalogueCall, Comparison, Literal, Lookup, Name, Node, Operation

EVERY_ROW = np.ones(1, bool)
_NO_ROW = np.zeros(1, bool)
_NO_VALUE = {
    "/": "division by zero",
    "sqrt": "the square root of a negative number",
    "ln": "the logarithm of a number that is not above zero",
    "log10": "the logarithm of a number that is not above zero",
}


class Evaluator:
    """Holds the series of each name. `needed` marks the rows in which a value will be used.

    The other rows may hold anything, and no function of the catalogue cautions about them.
    """

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.reasons = Reasons()
        self.series = {name: single(constant.value) for name, constant in rule.constants.items()}
        self._place = ""

    def compute_step(self, step: Step) -> None:
        tree = step.formula.tree
        series = self.compute(tree, step.name)
        if step.feeds:
            series = admitted(step.feeds, series, self.reasons)
            if step.feeds.default is not None:
                series = with_default(step.feeds, series, self._omitted(tree))
        self.series[step.name] = series

    def compute(self, node: Node, place: str, needed: Mask = EVERY_ROW) -> Series:
        """`place` is the step or check that a reason will name."""
        self._place = place
        with np.errstate(all="ignore"):
            return self._value(node, needed)

    def _value(self, node: Node, needed: Mask) -> Series:
        match node:
            case Literal():
                return single(node.value)
            case Name():
                return self.series[node.name]
            case Operation(operator="if"):
                return self._conditional(*node.operands, needed=needed)
            case Operation(operator="and" | "or"):
                return self._connective(node, needed)
        operands = [self._value(operand, needed) for operand in node.operands]
        match node:
            case CatalogueCall():
                omitted = [self._omitted(operand) for operand in node.operands]
                return call_catalogue(node, operands, omitted, needed, self.reasons)
            case Lookup():
                return node.table.look_up(node.column, operands, self.reasons)
            case Comparison():
                return _compared(node, operands)
        assert isinstance(node, Operation)
        return self._operation(node, operands)

    def _omitted(self, node: Node) -> Mask:
        """The rows in which the node is an optional input that was left blank."""
        name = self.rule.optional_input(node)
        return self.reasons.blanks(self.series[name]) if name else _NO_ROW

    def _conditional(self, *operands: Node, needed: Mask) -> Series:
        condition = self._value(operands[0], needed)
        taken, needed = condition.data, condition.among(needed)
        then = self._value(operands[1], both(needed, taken))
        otherwise = self._value(operands[2], both(needed, ~taken))
        gaps = first_gaps(
            condition.gaps, only_in(taken, then.gaps), only_in(~taken, otherwise.gaps)
        )
        return Series(np.where(taken, then.data, otherwise.data), gaps)

    def _connective(self, node: Operation, needed: Mask) -> Series:
        left = self._value(node.operands[0], needed)
        right = self._value(node.operands[1], both(needed, ~_settles(node.operator, left)))
        return _joined(node.operator, left, right)

    def _operation(self, node: Operation, operands: list[Series]) -> Series:
        gaps = first_gaps(*(operand.gaps for operand in operands))
        if node.operator == "given":
            blank = self.reasons.blanks(operands[0])
            return Series(~blank, only_in(~blank, gaps))
        operator = OPERATORS[node.operator]
        if operator.compute is None:
            return Series(objects(_lists(operands)), gaps)
        if operator.of_list and any(operand.type.form == "list" for operand in node.operands):
            data = np.array([_reduced(operator.of_list, x) for x in _lists(operands)], float)
        else:
            data = operator.compute(*(operand.data for operand in operands))
        if node.type.form == "number" and not (finite := np.isfinite(data)).all():
            cause = _NO_VALUE.get(node.operator, f"'{node.operator}' gives no finite result")
            number = self.reasons.of_error(NoSolutionError(cause), self._place)
            gaps = first_gaps(gaps, gaps_where(~finite, number))
        return Series(data, gaps)


def _compared(node: Comparison, operands: list[Series]) -> Series:
    """A chain is two comparisons joined by `and`."""
    links = []
    for relation, left, right in zip(node.relations, operands, operands[1:], strict=False):
        if node.operands[0].type.form == "number":
            holds = related(left.data, relation, right.data)
        else:
            holds = (left.data == right.data) == (relation == "==")
        links.append(Series(holds, first_gaps(left.gaps, right.gaps)))
    return links[0] if len(links) == 1 else _joined("and", *links)


def _joined(operator: str, left: Series, right: Series) -> Series:
    """Three-valued: one false side settles `and`, and one true side settles `or`."""
    gaps = first_gaps(left.gaps, right.gaps)
    if gaps is None:
        return Series(left.data | right.data if operator == "or" else left.data & right.data)
    settled = _settles(operator, left) | _settles(operator, right)
    return Series(settled if operator == "or" else ~settled, only_in(~settled, gaps))


def _settles(operator: str, side: Series) -> Mask:
    return side.among(side.data if operator == "or" else ~side.data)


def _lists(operands: list[Series]) -> list[Floats]:
    """For each row, the numbers and lists of the operands joined into one list."""
    (size,) = np.broadcast_shapes(*(operand.data.shape for operand in operands))
    rows = ([at(operand.data, row) for operand in operands] for row in range(size))
    return [np.hstack([np.nan if part is None else part for part in row]) for row in rows]


def _reduced(of_list: Callable[[Floats], Any], items: Floats) -> float:
    present = items[~np.isnan(items)]
    return float(of_list(present)) if present.size else np.nan
