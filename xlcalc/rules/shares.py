"""Keeps a value in % apart from a bare number, though neither has a dimension.

Formulas hold 3 % as 0.03. So a bare 3 that meets it is 300 %, which its author hardly means.
`bare_names` are the inputs, constants and steps that, if they have no unit, might be meant in %.
"""

from collections.abc import Collection, Sequence

from xlcalc.core.dimensions import NONE
from xlcalc.core.units import Unit
from xlcalc.rules.tree import Literal, Lookup, Name, Node, Operation
from xlcalc.rules.value_types import FormulaError, Type

# Those whose result is in the scale of their operands.
_SCALE_KEEPING = ("negate", "abs", "min", "max", "mean", "list", "if", "sum", "+", "-")
_SUMS = ("sum", "+", "-")
_HUNDRED = 100


def scaled_unit(declared: Type) -> Unit | None:
    """The type's unit, if it is one such as % or mm/m."""
    unit = declared.unit
    return unit if unit and declared.dimension == NONE and unit.factor != 1 else None


def share_unit(node: Node, power: float = 1) -> Unit | None:
    """That unit, if the formula is in the given power of it.

    `a - b`, `a / 2` and `sqrt(a^2 + b^2)` are still in %; `1 + a` and `a * parts` are not.
    """
    if node.type.dimension != NONE or node.type.unit or not isinstance(node, Operation):
        return scaled_unit(node.type) if power == 1 else None
    parts = _values(node)
    match node.operator, parts:
        case "sqrt", (square,):
            return share_unit(square, 2 * power)
        case "^", (base, Literal(value=float(exponent))) if exponent:
            return share_unit(base, power / exponent)
        case "*" | "/", (share, factor) if _is_small_factor(factor):
            return share_unit(share, power)
        case "*", (factor, share) if _is_small_factor(factor):
            return share_unit(share, power)
    if node.operator not in _SCALE_KEEPING:
        return None
    units = [share_unit(part, power) for part in parts if not part.type.is_zero]
    return units[0] if units and all(units) else None


def bare_part(node: Node, bare_names: Collection[str]) -> Node | None:
    """The number, name, look-up or `… * 100` that gives the formula a value with no unit."""
    if node.type.is_zero or scaled_unit(node.type):
        return None
    if isinstance(node, Literal | Lookup) or (isinstance(node, Name) and node.name in bare_names):
        return node
    if not isinstance(node, Operation):
        return None
    if node.operator in _SCALE_KEEPING and node.operator not in _SUMS:
        return next(filter(None, (bare_part(x, bare_names) for x in _values(node))), None)
    return node if _is_times_hundred(node) else None


def refuse_bare(node: Node, unit: Unit | None, bare_names: Collection[str]) -> None:
    """Refuse a number with no unit where a value in `unit` is wanted."""
    if not unit or not (bare := bare_part(node, bare_names)):
        return
    if isinstance(bare, Literal):
        raise FormulaError(
            f"a value in {unit.text} meets a bare {bare.text}, "
            f"which is {float(bare.value) * _HUNDRED:g}%; write the number with %"
        )
    if isinstance(bare, Name | Lookup):
        name = bare.name if isinstance(bare, Name) else f"{bare.table.name}.{bare.column}"
        raise FormulaError(
            f"a value in {unit.text} meets {name}, which has no unit, so that 3 would be 300%; "
            f"declare {name} in {unit.text}"
        )
    raise FormulaError(f"a share is taken in {unit.text} as it is; leave out the factor of 100")


def refuse_mixed(nodes: Sequence[Node], bare_names: Collection[str]) -> None:
    """Of values that must be alike, such as the two sides of a comparison."""
    unit = next(filter(None, map(share_unit, nodes)), None)
    for node in nodes:
        refuse_bare(node, unit, bare_names)


def refuse_in_operation(node: Operation, bare_names: Collection[str]) -> None:
    parts = _values(node)
    if node.operator in ("floor", "ceil", "round") and (unit := share_unit(parts[0])):
        raise FormulaError(
            f"{node.operator} would take a value in {unit.text} as a fraction of one; "
            f"write {node.operator}(x / 1%) * 1%"
        )
    if node.operator in _SUMS:  # 1 + wear is a factor, and so may be k + wear
        refuse_mixed([x for x in parts if not (isinstance(x, Literal) and x.value == 1)], ())
    elif node.operator in _SCALE_KEEPING:
        refuse_mixed(parts, bare_names)


def _values(node: Operation) -> tuple[Node, ...]:
    return node.operands[1:] if node.operator == "if" else node.operands


def _is_small_factor(node: Node) -> bool:
    """Not 100 or 1000, with which an author turns a share into a plain number on purpose."""
    return isinstance(node, Literal) and not node.type.unit and float(node.value) < _HUNDRED


def _is_times_hundred(node: Node) -> bool:
    """The habit of writing a per cent as `part / whole * 100`."""
    if isinstance(node, Operation) and node.operator in ("*", "/"):
        return any(map(_is_times_hundred, node.operands[: 2 if node.operator == "*" else 1]))
    return isinstance(node, Literal) and node.value == _HUNDRED and not node.type.unit
