"""Gives a parsed formula its types: finds each name, and checks each dimension."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from xlcalc.core.catalogue import Function, Parameter
from xlcalc.core.dimensions import ANGLE, NONE
from xlcalc.core.errors import XlcalcError
from xlcalc.core.kinds import Choice, Flag, Kind
from xlcalc.core.numeric_kinds import ANY_UNIT, Number
from xlcalc.core.text import quoted, suggestion
from xlcalc.library import calculations
from xlcalc.rules import shares
from xlcalc.rules.lookup import LookupTable
from xlcalc.rules.operators import FUNCTIONS, OPERATORS, raised
from xlcalc.rules.tree import (
    Call,
    CatalogueCall,
    Comparison,
    Literal,
    Lookup,
    Name,
    Node,
    Operation,
)
from xlcalc.rules.value_types import (
    BOOL,
    NUMBER,
    TEXT,
    FormulaError,
    Type,
    common,
    expect_fit,
    expect_form,
    measured_in,
)

_KNOWN_VALUES = {
    "pi": Literal(math.pi, "pi"),
    "π": Literal(math.pi, "pi"),
    "rev": Literal(math.tau, "rev", type=Type("number", ANGLE)),
    "rad": Literal(1.0, "rad", type=Type("number", ANGLE)),
    "deg": Literal(math.pi / 180, "deg", type=Type("number", ANGLE)),
}
_MOST_FAULTS = 10
_BARRED = (
    *("RULE_CHECK", "RULE_SOLVE", "RULE_TEXT", "RULE_VALUE", "RULE_VERDICT"),
    *("CALC_EXPLAIN", "CALC_REMARKS"),
)
_OTHER_NAMES = {"log": "ln or log10", "lg": "log10", "tg": "tan", "average": "mean", "pow": "^"}
_AS_LATIN = str.maketrans("АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx")


@dataclass
class Scope:
    """What the formulas of one rule may name."""

    types: dict[str, Type] = field(default_factory=dict)
    inputs: set[str] = field(default_factory=set)
    constants: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, LookupTable] = field(default_factory=dict)
    uses: set[str] = field(default_factory=set)
    declared: set[str] = field(default_factory=set)
    bare: set[str] = field(default_factory=set)  # with no unit, these might be meant in %

    def is_faulty(self, name: str) -> bool:
        """Whether the name is declared, or lies in a part that is, but could not be read."""
        owner = name.partition(".")[0]
        sound = owner in self.types or owner in self.tables or owner in self.uses
        return owner in self.declared and not sound


def checked(node: Node, scope: Scope, faults: list[XlcalcError]) -> Node | None:
    """The typed tree; or None, with each fault that is not an echo of another added to `faults`."""
    if len(faults) >= _MOST_FAULTS:
        return None
    operands = [checked(operand, scope, faults) for operand in node.operands]
    sound = tuple(operand for operand in operands if operand)
    try:
        if isinstance(node, Name):
            return _name(node.name, scope)
        if isinstance(node, Call):
            if scope.is_faulty(node.name) and node.name.lower() not in FUNCTIONS:
                return None
            node = _callee(node, scope)
        if len(sound) < len(operands):
            return None
        node = replace(node, operands=sound)
        node = replace(node, type=_type(node, scope))
        _check_shares(node, scope)
        return node
    except XlcalcError as error:
        faults.append(error)
        return None


def nearest(name: str, known: Iterable[str]) -> str:
    """A suggestion that also sees through Cyrillic letters that look Latin."""
    known = sorted(known)
    for other in known:
        if other.translate(_AS_LATIN) == name.translate(_AS_LATIN):
            return f"; {other} looks the same, but one is typed in Cyrillic and one in Latin"
    return suggestion(name, known)


def _name(name: str, scope: Scope) -> Node | None:
    if name in scope.types:
        return Name(name, type=scope.types[name])
    if name in scope.tables:
        raise FormulaError(f"{name} is a table; look it up with {name}(…)")
    if name in scope.uses:
        raise FormulaError(f"{name} is a rule; name one of its steps, as {name}.step")
    if name in scope.declared or scope.is_faulty(name):
        return None
    if name in _KNOWN_VALUES:
        return _KNOWN_VALUES[name]
    raise FormulaError(f"unknown name {name}{nearest(name, [*scope.declared, *_KNOWN_VALUES])}")


def _callee(call: Call, scope: Scope) -> Node:
    name, (table_name, _, column) = call.name, call.name.partition(".")
    if name.upper() in _BARRED:
        raise FormulaError(f"{name} can't be called in a formula; name another rule under [use]")
    if name.lower() in FUNCTIONS:
        node: Node = Operation(name.lower(), operands=call.operands)
    elif table_name in scope.tables:
        table = scope.tables[table_name]
        node = Lookup(table, table.column_named(column), operands=call.operands)
    elif function := calculations().get(name.upper()):
        return CatalogueCall(function, _bound(function, call.keywords), operands=call.operands)
    elif name.lower() in _OTHER_NAMES:
        raise FormulaError(f"unknown function {name}; write {_OTHER_NAMES[name.lower()]}")
    else:
        known = [*FUNCTIONS, *scope.tables, *calculations()]
        raise FormulaError(f"unknown function {name}{nearest(name, known)}")
    if any(call.keywords):
        raise FormulaError(f"{name} takes no named arguments; write == to compare")
    return node


def _bound(function: Function, keywords: tuple[str, ...]) -> tuple[str, ...]:
    if function.returns == "table" or function.variadic:
        raise FormulaError(f"{function.name} gives a table, which a formula can't use")
    names = [parameter.name for parameter in function.parameters]
    if len(keywords) > len(names):
        raise FormulaError(f"{len(keywords)} arguments are too many for {function.signature}")
    bound = tuple(keyword or name for keyword, name in zip(keywords, names, strict=False))
    for name in bound:
        if name not in names:
            raise FormulaError(f"{function.name} has no argument {name}{suggestion(name, names)}")
        if bound.count(name) > 1:
            raise FormulaError(f"{function.name}: {name} is given twice")
    if lacking := [p.name for p in function.parameters if p.required and p.name not in bound]:
        raise FormulaError(f"{function.signature} lacks {', '.join(lacking)}")
    return bound


def _type(node: Node, scope: Scope) -> Type:
    if isinstance(node, Operation):
        return _operation_type(node, scope)
    if isinstance(node, Comparison):
        return _comparison_type(node)
    if isinstance(node, CatalogueCall):
        return _result_type(node)
    if isinstance(node, Lookup):
        return node.table.result_type(node.column, [operand.type for operand in node.operands])
    return node.type


def _check_shares(node: Node, scope: Scope) -> None:
    if isinstance(node, Operation):
        shares.refuse_in_operation(node, scope.bare)
    elif isinstance(node, Comparison):
        shares.refuse_mixed(node.operands, scope.bare)
    elif isinstance(node, CatalogueCall):
        kinds = {parameter.name: parameter.kind for parameter in node.function.parameters}
        for name, operand in zip(node.parameters, node.operands, strict=True):
            shares.refuse_bare(operand, shares.scaled_unit(type_of(kinds[name])), scope.bare)
    elif isinstance(node, Lookup):
        for key, operand in zip(node.table.keys, node.operands, strict=True):
            unit = shares.scaled_unit(key.type)
            shares.refuse_bare(operand, unit, scope.bare)
            if not unit and (given := shares.share_unit(operand)):
                raise FormulaError(
                    f"{node.table.name}: {key.name} has no unit, but is given a value in "
                    f"{given.text}; declare the key in {given.text}"
                )


def _operation_type(node: Operation, scope: Scope) -> Type:
    operator, operands = OPERATORS[node.operator], node.operands
    if len(operands) != (operator.arity or max(1, len(operands))):
        wanted = {None: "at least one value", 1: "one value", 3: "a condition and two values"}
        raise FormulaError(f"{node.operator} takes {wanted[operator.arity]}, not {len(operands)}")
    first = operands[0]
    if node.operator == "given" and not (isinstance(first, Name) and first.name in scope.inputs):
        raise FormulaError("given takes the name of an input")
    if node.operator == "^" and first.type.dimension != NONE:
        expect_fit(operands[1].type, NUMBER, "an exponent")
        exponent = _fixed_value(operands[1], scope)
        if not abs(exponent) <= 100:
            raise FormulaError(
                f"{first.type} can only be raised to a fixed power, up to 100; "
                "divide it by a constant of its unit first"
            )
        return raised(first.type, exponent)
    return operator.typing(node.operator, [operand.type for operand in operands])


def _fixed_value(node: Node, scope: Scope) -> float:
    """The value of a number that depends on no input, and NaN for any other."""
    if node.type.form != "number":
        return math.nan
    if isinstance(node, Literal):
        return float(node.value)
    if isinstance(node, Name):
        return float(scope.constants.get(node.name, math.nan))
    if isinstance(node, Operation) and node.operator in ("+", "-", "*", "/", "negate"):
        compute = OPERATORS[node.operator].compute
        assert compute
        with np.errstate(all="ignore"):
            return float(compute(*(np.array([_fixed_value(x, scope)]) for x in node.operands))[0])
    return math.nan


def _comparison_type(node: Comparison) -> Type:
    shared = common([operand.type for operand in node.operands], "compare")
    if shared.form not in ("text", "bool") or node.relations[0] not in ("==", "!="):
        expect_form(shared, "number", f"'{node.relations[0]}'")
    for literal in (operand for operand in node.operands if isinstance(operand, Literal)):
        for other in node.operands:
            _refuse_other_word(literal, other.type)
    return BOOL


def _refuse_other_word(literal: Literal, other: Type) -> None:
    if other.choices and literal.value not in other.choices:
        raise FormulaError(
            f"{quoted(literal.value)} is not one of {', '.join(other.choices)}"
            + nearest(str(literal.value), other.choices)
        )


def _result_type(call: CatalogueCall) -> Type:
    function = call.function
    parameters = {parameter.name: parameter for parameter in function.parameters}
    sharing = []
    for name, operand in zip(call.parameters, call.operands, strict=True):
        _check_argument(parameters[name], operand, f"{function.name}: {name}")
        if parameters[name].shares_unit:
            sharing.append(operand.type.item)
    # A spread of temperatures may stand beside their mean, so the scales need not agree.
    unscaled = [replace(each, scale="") for each in sharing]
    shared = common(unscaled or [NUMBER], f"give {function.name}")
    if function.returns != "number":
        return BOOL if function.returns == "flag" else TEXT
    if function.unit != ANY_UNIT:
        return measured_in(function.result_unit)
    return replace(shared, unit=None) if shared.unit and shared.unit.offset else shared


def _check_argument(parameter: Parameter, operand: Node, where: str) -> None:
    kind, given = parameter.kind, operand.type
    if parameter.shares_unit:
        expect_form(given, "list" if kind.takes_range else "number", where)
    elif isinstance(kind, Number | Flag):
        expect_fit(given, type_of(kind), where)
    elif given.form == "list" or given.dimension != NONE:
        raise FormulaError(f"{where} can't take {given} ({parameter.help()})")
    elif isinstance(operand, Literal):
        try:
            parameter.read(operand.value)
        except XlcalcError as error:
            raise error.at(where.partition(":")[0]) from None


def type_of(kind: Kind) -> Type:
    """The type of the values that a kind of argument or input reads."""
    if isinstance(kind, Number):
        unit = kind.declared
        return measured_in(
            unit, difference=kind.difference, form="list" if kind.takes_range else "number"
        )
    if isinstance(kind, Choice):
        return Type("text", choices=tuple(kind.options))
    return BOOL if isinstance(kind, Flag) else TEXT
