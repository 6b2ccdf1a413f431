"""A formula as a tree. Once its rule is loaded, every node has a type and no `Call` is left."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from xlcalc.core.catalogue import Function
from xlcalc.rules.lookup import LookupTable
from xlcalc.rules.value_types import NUMBER, Type


@dataclass(frozen=True, eq=False)
class Node:
    operands: tuple["Node", ...] = field(default=(), kw_only=True)
    type: Type = field(default=NUMBER, kw_only=True)


@dataclass(frozen=True, eq=False)
class Literal(Node):
    """A value, in SI, and how it was written: 0.5, 3%, pi, rev, "outer", true."""

    value: float | bool | str
    text: str


@dataclass(frozen=True, eq=False)
class Name(Node):
    """An input, a constant or a step."""

    name: str


@dataclass(frozen=True, eq=False)
class Operation(Node):
    """An operator or an elementary function: a key of `operators.OPERATORS`."""

    operator: str


@dataclass(frozen=True, eq=False)
class Comparison(Node):
    """`a <= b`, or with two relations and three operands, `a <= b <= c`."""

    relations: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Call(Node):
    """A call as it was parsed. `keywords` names each operand, with "" for a positional one."""

    name: str
    keywords: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class CatalogueCall(Node):
    """A cell function. `parameters` names the one that each operand is for."""

    function: Function
    parameters: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Lookup(Node):
    """One column of a table, with an operand for each key."""

    table: LookupTable
    column: str


def walk(node: Node) -> Iterator[Node]:
    yield node
    for operand in node.operands:
        yield from walk(operand)


def names_in(node: Node) -> list[str]:
    """The inputs, constants and steps that a formula uses, each once, from left to right."""
    return list(dict.fromkeys(part.name for part in walk(node) if isinstance(part, Name)))


def prefixed(node: Node, prefix: str) -> Node:
    """The formula of a used rule, with its names as the using rule knows them."""
    if isinstance(node, Name):
        return replace(node, name=prefix + node.name)
    return replace(node, operands=tuple(prefixed(operand, prefix) for operand in node.operands))
