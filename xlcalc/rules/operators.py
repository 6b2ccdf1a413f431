"""The operators and elementary functions: for each, the type it gives and how it is computed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np

from xlcalc.core import compare
from xlcalc.core.dimensions import ANGLE, NONE, TEMPERATURE
from xlcalc.core.units import parse_unit
from xlcalc.core.values import Floats, Mask
from xlcalc.rules.value_types import (
    BOOL,
    CELSIUS_HINT,
    NUMBER,
    FormulaError,
    Type,
    common,
    expect_fit,
    expect_form,
    measured_in,
)

Typing = Callable[[str, Sequence[Type]], Type]

# Each relation as the product compares, and as plain floats do.
_RELATIONS: dict[str, tuple[Callable[[Any, Any], Any], np.ufunc]] = {
    "<": (compare.below, np.less),
    "<=": (compare.at_most, np.less_equal),
    ">": (compare.above, np.greater),
    ">=": (compare.at_least, np.greater_equal),
    "==": (compare.equal, np.equal),
    "!=": (lambda a, b: np.logical_not(compare.equal(a, b)), np.not_equal),
}


@dataclass(frozen=True)
class Operator:
    """`arity` is None for one or more operands. `compute` is None where the evaluator must
    see more than the operands' values: which of them are missing, or which are needed."""

    arity: int | None
    typing: Typing
    compute: Callable[..., Any] | None = None
    of_list: Callable[[Floats], Any] | None = None


def related(a: Floats, relation: str, b: Floats) -> Mask:
    """As `core.compare` has it. A column against one limit needs that only close to the limit."""
    tolerant, plain = _RELATIONS[relation]
    if (len(a) == 1) == (len(b) == 1):
        return np.asarray(tolerant(a, b))
    column, limit = (b, a[0]) if len(a) == 1 else (a, b[0])
    reach = 2 * compare.RELATIVE_TOLERANCE * abs(limit)
    close = np.flatnonzero((column > limit - reach) & (column < limit + reach))
    holds: Mask = plain(a, b)
    holds[close] = tolerant(a, b[close]) if len(a) == 1 else tolerant(a[close], b)
    return holds


def raised(base: Type, exponent: float) -> Type:
    _expect_factors("a power", [base])
    return Type("number", base.dimension.power(exponent))


def _expect_factors(name: str, types: Sequence[Type]) -> None:
    for each in types:
        expect_form(each, "number", name)
        if each.scale == "celsius":
            raise FormulaError(f"{name} can't take {each}; {CELSIUS_HINT}")


def _sum_type(name: str, types: Sequence[Type]) -> Type:
    for each in types:
        expect_form(each, "number", f"'{name}'")
    left, right = (each.scale == "celsius" for each in types)
    verb = "add" if name == "+" else "subtract"
    if not left and not right:
        result = common(types, verb)
        return replace(result, unit=None) if result.dimension == NONE else result
    common([replace(each, scale="") for each in types], verb)
    if name == "-" and left and right:
        return measured_in(types[0].unit or parse_unit("K"), difference=True)
    if right and (left or name == "-"):
        raise FormulaError(
            f"can't {verb} {types[0]} and {types[1]}; write mean(a, b) for their mean, "
            f"{CELSIUS_HINT}"
        )
    if name == "-" and not types[1].scale and not types[1].is_zero:
        raise FormulaError(
            f"the kelvins taken from {types[0]} could be a temperature or a difference; "
            f"{CELSIUS_HINT}"
        )
    return types[0] if left else types[1]


def _product_type(name: str, types: Sequence[Type]) -> Type:
    _expect_factors(f"'{name}'", types)
    left, right = types
    if right.dimension == NONE and left.dimension != NONE:
        return left
    if name == "/":
        return Type("number", left.dimension.over(right.dimension))
    if left.dimension == NONE and right.dimension != NONE:
        return right
    return Type("number", left.dimension.times(right.dimension))


def _same_type(name: str, types: Sequence[Type]) -> Type:
    _expect_factors("a minus sign" if name == "negate" else name, types)
    return types[0]


def _mapping(takes: Type, gives: Type) -> Typing:
    def typing(name: str, types: Sequence[Type]) -> Type:
        for each in types:
            expect_fit(each, takes, name)
        return gives

    return typing


def _rounded_type(name: str, types: Sequence[Type]) -> Type:
    if types[0].form == "number" and types[0].dimension != NONE:
        raise FormulaError(f"{name} takes a plain number; write {name}(x / step) * step")
    return _mapping(NUMBER, NUMBER)(name, types)


def _item_type(name: str, types: Sequence[Type]) -> Type:
    items = [each.item for each in types]
    for each in items:
        expect_form(each, "number", name)
    if name == "sum":
        _expect_factors(name, items)
    result = common(items, "list" if name == "list" else f"take the {name} of")
    if name == "count":
        return NUMBER
    return replace(result, form="list") if name == "list" else result


def _branch_type(name: str, types: Sequence[Type]) -> Type:
    expect_form(types[0], "bool", "the condition of if")
    return common(types[1:], "choose between")


def _difference(a: Floats, b: Floats) -> Floats:
    """Zero for values that compare equal, so that `a - b >= 0` agrees with `a >= b`."""
    result = a - b
    result[np.abs(result) < compare.RELATIVE_TOLERANCE * np.abs(a)] = 0.0
    return result


def _sum(*terms: Floats) -> Floats:
    return reduce(lambda total, term: _difference(total, -term), terms)


def _total(items: Floats) -> float:
    gains, losses = items[items > 0].sum(), -items[items < 0].sum()
    return 0.0 if compare.equal(gains, losses) else float(gains - losses)


def _settled(value: Floats) -> Floats:
    """The whole number that a value equals, if any: ceil(0.07 * 100) is 7, not 8."""
    whole = np.round(value)
    return np.where(compare.equal(value, whole), whole, value)


def _round(value: Floats) -> Floats:
    """Halves go away from zero, as in a spreadsheet."""
    rounded: Floats = np.sign(value) * np.floor(np.abs(_settled(2 * value)) / 2 + 0.5)
    return rounded


def _on_unit_interval(inverse: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
    return lambda x: inverse(np.where(compare.equal(np.abs(x), 1.0), np.sign(x), x))


def _sin(angle: Floats) -> Floats:
    """Exactly zero at half turns, so that cos(90°) is not above 0, and tan(90°) has no value."""
    half_turns = _settled(angle / np.pi)
    return np.where(half_turns == np.round(half_turns), 0.0, np.sin(angle))


def _cos(angle: Floats) -> Floats:
    return _sin(_difference(np.array([np.pi / 2]), angle))


_PLAIN = _mapping(NUMBER, NUMBER)
_LOGICAL = _mapping(BOOL, BOOL)
_OF_ANGLE = _mapping(Type("number", ANGLE), NUMBER)
_TO_ANGLE = _mapping(NUMBER, Type("number", ANGLE))

FUNCTIONS = {
    "if": Operator(3, _branch_type),
    "given": Operator(1, lambda name, types: BOOL),
    "abs": Operator(1, _same_type, np.abs),
    "sqrt": Operator(1, lambda name, types: raised(types[0], 0.5), np.sqrt),
    "exp": Operator(1, _PLAIN, np.exp),
    "ln": Operator(1, _PLAIN, np.log),
    "log10": Operator(1, _PLAIN, np.log10),
    "sin": Operator(1, _OF_ANGLE, _sin),
    "cos": Operator(1, _OF_ANGLE, _cos),
    "tan": Operator(1, _OF_ANGLE, lambda angle: _sin(angle) / _cos(angle)),
    "asin": Operator(1, _TO_ANGLE, _on_unit_interval(np.arcsin)),
    "acos": Operator(1, _TO_ANGLE, _on_unit_interval(np.arccos)),
    "atan": Operator(1, _TO_ANGLE, np.arctan),
    "floor": Operator(1, _rounded_type, lambda x: np.floor(_settled(x))),
    "ceil": Operator(1, _rounded_type, lambda x: np.ceil(_settled(x))),
    "round": Operator(1, _rounded_type, _round),
    "min": Operator(None, _item_type, lambda *items: reduce(np.minimum, items), np.min),
    "max": Operator(None, _item_type, lambda *items: reduce(np.maximum, items), np.max),
    "sum": Operator(None, _item_type, _sum, _total),
    "mean": Operator(
        None, _item_type, lambda *items: _sum(*items) / len(items), lambda x: _total(x) / len(x)
    ),
    "count": Operator(None, _item_type, lambda *items: np.array([float(len(items))]), len),
    "kelvin": Operator(1, _mapping(*[Type("number", TEMPERATURE)] * 2), lambda t: t),
}
OPERATORS = {
    **FUNCTIONS,
    "+": Operator(2, _sum_type, _sum),
    "-": Operator(2, _sum_type, _difference),
    "*": Operator(2, _product_type, np.multiply),
    "/": Operator(2, _product_type, np.divide),
    "^": Operator(2, _PLAIN, np.power),
    "negate": Operator(1, _same_type, np.negative),
    "not": Operator(1, _LOGICAL, np.logical_not),
    "and": Operator(2, _LOGICAL),
    "or": Operator(2, _LOGICAL),
    "list": Operator(None, _item_type),
}
